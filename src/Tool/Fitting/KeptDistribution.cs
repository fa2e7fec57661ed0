using KernelGen.Compiler;
using KernelGen.Discrete;
using KernelGen.Messages;

namespace KernelGen.Tool.Fitting;

/// <summary>Gives a fitted recurrence the distribution of the data, in a class that is known to build.</summary>
internal static class KeptDistribution
{
    public const string TableFormat = "# KernelGen distribution table, format 1";

    private const int MostValues = 1 << 15;

    // The highest order that a fit chooses by itself.
    private const int LagsBesideACycle = 512;

    // As fractions of C(0). With enough white noise, every distribution reaches a correlation.
    private static readonly double[] Noises = [0, 2e-4, 5e-4, 0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 100];

    public static Declaration Declare(FittedRecurrence fit, SteadyCycles cycles)
    {
        // The long memory of such a fit is the cycle's own. To correct it for a distribution would take minutes, and leave little of it.
        Declaration gaussian = cycles.AreMost && fit.States > 0
            ? RecurrenceTable.Shortened(fit.Model, LagsBesideACycle, fit.Form, fit.Recording.TimeUnit, "Most of the variance is in a cycle")
            : fit.Declare();
        string head = $"{TableFormat}\n# Observed values, in rising order. The samples take each as often as it occurs.\nvalue\n";
        var values = EmittedTable.Of("distribution", head, Observed(fit.Recording.Values.Span).Select(value => (double[])[value]));
        try
        {
            return With(gaussian, values);
        }
        catch (ToolException) when (gaussian.Curve!.IsSpectrum)
        {
            // Correcting for a distribution takes a search, which has fewer states than a fit may have.
            const string Cause = "The fit has more detail than a class with a distribution and such long memory can hold";
            return With(RecurrenceTable.Shortened(gaussian.Model, TimeGrid.MaxSteps, gaussian.Summary, gaussian.TimeUnit, Cause), values);
        }
    }

    private static Declaration With(Declaration gaussian, EmittedTable values)
    {
        PrescriptionSpec CurveWith(double noise) => gaussian.Curve! with { WhiteNoise = noise == 0 ? null : new(noise, default) };
        (double noise, CompileResult result) = LeastNoise(noise => Declaration.Compile(gaussian.Model.TimeStep, CurveWith(noise), values));
        string[] warnings =
        [
            gaussian.Warning ?? "",
            noise == 0 ? "" : $"The data's distribution cannot reach the fitted correlation, so the class has WhiteNoise = {noise:R}. That lowers the correlation at all lags but 0 by {Text.Percent(noise / (1 + noise))}.",
            .. result.Warnings.Select(warning => warning.Message),
        ];
        return result.Error is { } error ? throw new ToolException($"No class can be written. {error.Message}") : gaussian with
        {
            Curve = CurveWith(noise),
            Distribution = values,
            Accepted = [.. result.Warnings.Select(warning => warning.Rule).Distinct()],
            Warning = string.Join(' ', warnings.Where(warning => warning.Length > 0)) is { Length: > 0 } text ? text : null,
        };
    }

    // By bisection, since more noise never puts a correlation out of reach. If no noise is enough, it gives the refusal without any.
    private static (double Noise, CompileResult Result) LeastNoise(Func<double, CompileResult> compile)
    {
        static bool IsReached(CompileResult result) => result.Error is not { Rule: Rule.Unattainable };
        (double Noise, CompileResult Result) best = (0, compile(0));
        for (int tooLittle = 0, enough = IsReached(best.Result) ? 0 : Noises.Length; enough - tooLittle > 1;)
        {
            int middle = (tooLittle + enough) / 2;
            CompileResult result = compile(Noises[middle]);
            if (IsReached(result))
                (enough, best) = (middle, (Noises[middle], result));
            else
                tooLittle = middle;
        }

        return best;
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
