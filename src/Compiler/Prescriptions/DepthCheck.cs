using KernelGen.Inverse;
using static KernelGen.Messages.Text;

namespace KernelGen.Compiler;

/// <summary>Warns if the depth of an exact table leaves the process far from what was prescribed.</summary>
internal sealed class DepthCheck(CompileContext context, SolvedCurve[] parts, Prescription total)
{
    private const double MostDeparture = 0.01, MostDecibels = 1.5;
    private const int MostLagsTried = 16_384;

    public void Run()
    {
        // A part is cut short by its own depth, and a sum also by the greatest.
        IEnumerable<(SolvedCurve Part, double Departure)> cuts =
            parts.Select(part => (part, Departure(part.Solved) * part.Variance / total.Target[0]));
        if (parts.Length > 1)
            cuts = cuts.Append((parts.OrderBy(part => part.Lags).Last(), Departure(total)));
        (SolvedCurve? cut, double departure) = cuts.FirstOrDefault(cut => cut.Departure > MostDeparture && cut.Part.Curve.Spec.Depth is not null);
        string raise = $"Raise {context.Name("Depth")} if";

        if (SpectrumError.Find(parts, total) is { } error && (error.Inside > MostDecibels || cut == error.Part))
        {
            string beyond = cut is null ? "" : $" Beyond that depth, the correlation is off by up to {Percent(departure)} of C(0).";
            Warn(
                error.Part,
                $"cuts off the memory that this spectrum needs: the spectrum of the samples is off by up to {Round(error.Decibels, 2)} dB, near {error.Part.Curve.Scale.Equation(error.Omega)}.{beyond} {raise} that matters.{Smooth(error.Part)}");
        }
        else if (cut is not null)
        {
            string advice = GoesOn(cut) ? $"{raise} those lags matter."
                : $"The curve is not positive definite there, so a greater depth needs more {context.Name("WhiteNoise")}. If those lags are only noise, as in a measured curve, ignore this warning.";
            Warn(cut, $"cuts off a correlation that the process does not continue by itself: beyond it, the two differ by up to {Percent(departure)} of C(0). {advice}");
        }
    }

    private static double Departure(Prescription solved) =>
        solved.Departure(solved.Beyond.AsSpan(0, Math.Min(solved.Beyond.Length, PrescribedCurve.MostLagsBeyond)));

    // Whether twice the depth would still have a process.
    private bool GoesOn(SolvedCurve part)
    {
        double[] longer = [.. part.Solved.Target, .. part.Solved.Beyond.Take(part.Lags).TakeWhile(Require.IsFinite)];
        return longer.Length > MostLagsTried
            || new CorrelationSolver(longer, 1, context.Cancellation).FailedLag(CorrelationSolver.MostAddedNoise) == 0;
    }

    private string Smooth(SolvedCurve part) =>
        part.Solved.AddedWhiteNoise > 0 ? $" A little {context.Name("WhiteNoise")} calms the ripple that an empty band causes." : "";

    private void Warn(SolvedCurve part, string fault)
    {
        Setting<double> depth = part.Curve.Spec.Depth!;
        context.Warnings.Add(Problem.Of(Rule.CutShort, depth.Site, $"{context.Name("Depth")} {Round(depth.Value)} {fault}"));
    }
}
