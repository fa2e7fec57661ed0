using KernelGen.Tests;

namespace KernelGen.Benchmarks.Reports;

/// <summary>Approximates many random spectra, and holds the samples of each to its model. It times nothing.</summary>
internal static class SweepReport
{
    private const int Spectra = 600, Paths = 1000, Steps = 200_000, Errors = 20_000;

    public static void Print()
    {
        Outcome[] outcomes = [.. Enumerable.Range(0, Spectra).AsParallel().AsOrdered().Select(seed => Try(RandomSpectrum.Of(seed), Paths))];
        Markdown.Table(
            "Random spectra; the worst departures are in standard errors",
            "tried", "refused", "most states", "variance at the start", $"after {Steps:N0} steps", "prediction errors");
        foreach (IGrouping<string, Outcome> kind in outcomes.GroupBy(outcome => outcome.Target.Kind))
        {
            Markdown.Row(
                kind.Key,
                [
                    $"{kind.Count()}", $"{kind.Count(outcome => outcome.Refusal is not null)}", $"{kind.Max(outcome => outcome.States)}",
                    .. Enumerable.Range(0, 3).Select(i => $"{kind.Max(outcome => Math.Abs(outcome.Departures[i])):F1}"),
                ]);
        }

        // Among so many comparisons some stand out by chance. A true error would grow fourfold with 16 times the paths.
        Outcome worst = outcomes.MaxBy(outcome => outcome.Departures.Max(Math.Abs))!;
        double[] again = Try(worst.Target, 16 * Paths).Departures;
        Console.WriteLine($"\nThe worst, {worst.Target.Name}, with 16 times the paths: {again[0]:F1} at the start, and {again[1]:F1} later.");
        foreach (Outcome refused in outcomes.Where(outcome => outcome.Refusal is not null))
            Console.WriteLine($"\n{refused.Target.Name}: {refused.Refusal}");
    }

    private static Outcome Try(RandomSpectrum target, int paths)
    {
        DiscreteModel model;
        try
        {
            model = DiscreteModel.ApproximateSpectrum(target.At, 1, target.Depth);
        }
        catch (ArgumentException refusal)
        {
            return new(target, 0, [0, 0, 0], refusal.Message);
        }

        (double first, double late) = RandomSpectrum.MeanSquares(model, paths, Steps);
        double errors = RandomSpectrum.MeanSquareError(model, Errors);
        return new(target, model.Filter.States, [Departure(first, paths), Departure(late, paths), Departure(errors, Errors)], null);
    }

    private static double Departure(double meanSquare, int count) => (meanSquare - 1) / Math.Sqrt(2.0 / count);

    private sealed record Outcome(RandomSpectrum Target, int States, double[] Departures, string? Refusal);
}
