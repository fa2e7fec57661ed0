using KernelGen.Inverse;

namespace KernelGen.Compiler;

/// <summary>
/// The table of one prescribed curve, or of a sum. Each part is solved alone, and so continues beyond its depth as it
/// would alone. The sum has the total of their correlations up to the greatest depth.
/// </summary>
internal sealed class ExactSum(CompileContext context, PrescribedCurve[] curves, double timeStep)
{
    public (DiscreteModel Model, Origin Origin) Solve()
    {
        // Sorted, so that the samples do not depend on the order in which the parts were written.
        SolvedCurve[] parts = [.. curves.Select(curve => new SolvedCurve(curve, curve.Solve(timeStep))).OrderBy(part => part.Variance)];
        Prescription total = parts.Length == 1 ? parts[0].Solved : Add(parts);
        new DepthCheck(context, parts, total).Run();
        double added = total.AddedWhiteNoise
            + (parts.Length == 1 ? 0 : parts.Sum(part => part.Solved.AddedWhiteNoise * part.Variance) / total.Target[0]);
        return (new(total), new PrescribedOrigin([.. curves.Select(curve => curve.Label)], total.Target.Length - 1, added));
    }

    private Prescription Add(SolvedCurve[] parts)
    {
        int lags = parts.Max(part => part.Lags), last = parts.Max(part => part.LastKnownLag);
        double[] own = new double[last + 1], wanted = new double[last + 1];
        foreach (SolvedCurve part in parts)
        {
            double[] values = new DiscreteModel(part.Solved).Autocovariance(last);
            part.Solved.Target.CopyTo(values, 0);
            for (int lag = 0; lag <= last; lag++)
            {
                own[lag] += values[lag];
                wanted[lag] += lag > part.Lags && lag <= part.LastKnownLag ? part.Solved.Beyond[lag - part.Lags - 1] : values[lag];
            }
        }

        var solver = new Prescriber(timeStep, 0, context.Cancellation) { Wording = context.Wording };
        return RefusalException.Guard(Rule.NotRealisable, context.Spec.Site, () => solver.FromCorrelation(own.AsSpan(0, lags + 1))) with
        {
            Beyond = [.. wanted.Skip(lags + 1)],
        };
    }
}
