using KernelGen.Compiler;
using KernelGen.Messages;

namespace KernelGen.Tool.Fitting;

/// <summary>Gives a fitted recurrence the distribution of the data, in a class that is known to build.</summary>
internal static class KeptDistribution
{
    public const string TableFormat = "# KernelGen distribution table, format 1";

    private const int MostValues = 1 << 15;

    // As fractions of C(0). With enough white noise, every distribution reaches a correlation.
    private static readonly double[] Noises = [0, 2e-4, 5e-4, 0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 100];

    public static Declaration Declare(Declaration gaussian, ReadOnlySpan<double> series)
    {
        string head = $"{TableFormat}\n# Observed values, in rising order. The samples take each as often as it occurs.\nvalue\n";
        var values = new EmittedTable("distribution", head + string.Concat(Observed(series).Select(value => $"{value:R}\n")));
        try
        {
            return With(gaussian, values);
        }
        catch (ToolException) when (gaussian.Curve!.IsSpectrum)
        {
            // Correcting for a distribution takes a search, which has fewer states than a fit may have.
            return With(RecurrenceTable.Shortened(gaussian), values);
        }
    }

    private static Declaration With(Declaration gaussian, EmittedTable values)
    {
        Problem? refusal = null;
        foreach (double noise in Noises)
        {
            PrescriptionSpec curve = gaussian.Curve! with { WhiteNoise = noise == 0 ? null : new(noise, default) };
            CompileResult result = Declaration.Compile(gaussian.Model.TimeStep, curve, values);
            if (result.Error is { Rule: Rule.Unattainable })
            {
                refusal ??= result.Error;
                continue;
            }

            string[] warnings =
            [
                gaussian.Warning ?? "",
                noise == 0 ? "" : $"The data's distribution cannot reach the fitted correlation, so the class has WhiteNoise = {noise:R}. That lowers the correlation at all lags but 0 by {Text.Percent(noise / (1 + noise))}.",
                .. result.Warnings.Select(warning => warning.Message),
            ];
            return result.Error is { } error ? throw new ToolException($"No class can be written. {error.Message}") : gaussian with
            {
                Curve = curve,
                Distribution = values,
                Accepted = [.. result.Warnings.Select(warning => warning.Rule).Distinct()],
                Warning = string.Join(' ', warnings.Where(warning => warning.Length > 0)) is { Length: > 0 } text ? text : null,
            };
        }

        throw new ToolException($"No class can be written. {refusal!.Message}");
    }

    // A long series is cut into equal shares by rank, and each gives the value that is nearest to its mean.
    private static IEnumerable<double> Observed(ReadOnlySpan<double> series)
    {
        double[] sorted = series.ToArray();
        Array.Sort(sorted);
        int gaps = sorted.TakeWhile(double.IsNaN).Count(), count = sorted.Length - gaps, shares = Math.Min(count, MostValues);
        int Edge(int share) => gaps + (int)((long)share * count / shares);
        return Enumerable.Range(0, shares).Select(share =>
        {
            var values = new ArraySegment<double>(sorted, Edge(share), Edge(share + 1) - Edge(share));
            double mean = values.Average();
            return values.MinBy(value => Math.Abs(value - mean));
        });
    }
}
