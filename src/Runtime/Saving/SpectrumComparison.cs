using System.Numerics;
using KernelGen.Approximation;
using KernelGen.Chains;
using KernelGen.Discrete;
using KernelGen.Inverse;
using KernelGen.Nonlinear;

namespace KernelGen.Saving;

/// <summary>Tells whether a saved model and a process may both have come from one declaration.</summary>
internal sealed class SpectrumComparison(LinearFilter own, Traits ownTraits, ModelSignature saved, Traits savedTraits)
{
    // A rebuilt filter is the saved one if it has the saved values to this share, which is far more than their rounding.
    private const double RebuildError = 1e-3;

    // Of the rough quadrature of two variances.
    private const double VarianceError = 0.1;

    // The most that the rounding of a very smooth table is allowed to excuse.
    private const double MostRoundingError = 0.1;

    /// <summary>
    /// The last bits of a correlation move the taps of its exact table by the condition number of the Yule–Walker equations.
    /// Null if the process has no such table, or is too well conditioned for that to show.
    /// </summary>
    public static Leeway? LeewayOfRounding(CompiledProcess process)
    {
        if (process.Filter is not Recurrence { Tails: [] } table || process.Start is not { Deviation: var deviation })
            return null;
        double error = 64 * Chain.UnitRoundoff * table.Order * deviation * deviation * (1 + Vectors.Dot(table.Finite, table.Finite));
        return error > ModelSignature.Tolerance ? new(Math.Min(error, MostRoundingError), Lowest: 0, Floor: 100 * CorrelationSolver.MostAddedNoise) : null;
    }

    public bool AgreesWithin(Leeway leeway)
    {
        LinearFilter rebuilt = saved.Rebuild();
        bool isWhole = ModelSignature.Angles.Select((angle, k) => (rebuilt.InverseAt(new(0, angle)) / saved.Transfer[k] - 1).Modulus).All(error => error < RebuildError);
        (double Angle, double Weight)[] nodes = FrequencyNodes.For(evenPoints: 64, own, rebuilt);
        double Own(double angle) => ownTraits.Spectrum(own.Innovation, own.InverseAt(new(0, angle)), angle);
        double Saved(double angle, Complex inverse) => savedTraits.Spectrum(saved.Innovation, inverse, angle);
        double variance = nodes.Sum(node => node.Weight * Own(node.Angle)), floor = leeway.Floor * variance;

        IEnumerable<(double Angle, Complex Inverse)> points = isWhole
            ? nodes.Select(node => (node.Angle, rebuilt.InverseAt(new(0, node.Angle))))
            : ModelSignature.Angles.Zip(saved.Transfer, (angle, inverse) => (angle, inverse));
        double[] logs =
        [
            .. points.Where(point => point.Angle >= leeway.Lowest && point.Angle <= Probe.Highest)
                .Select(point => (Own: Own(point.Angle), Saved: Saved(point.Angle, point.Inverse)))
                .Where(pair => !(Math.Max(pair.Own, pair.Saved) < 2 * floor))
                .Select(pair => Portable.Log(pair.Saved / pair.Own)).DefaultIfEmpty(),
        ];

        // Each of the two may be off by the tolerance, and by a little more between the frequencies at which it was checked.
        double shift = leeway.IsRescaled ? (logs.Min() + logs.Max()) / 2 : 0, allowed = 2.2 * Portable.LogP1(leeway.Tolerance);

        // Version 0.2.0, which wrote format 1, did not keep the power above the band.
        double excessAbove = saved.Band is null || !isWhole ? 0 : nodes.Where(node => node.Angle > Probe.Highest)
            .Sum(node => node.Weight * (Saved(node.Angle, rebuilt.InverseAt(new(0, node.Angle))) - Own(node.Angle)));
        return logs.All(log => Math.Abs(log - shift) <= allowed)
            && Math.Abs(excessAbove) <= (allowed + VarianceError) * variance
            && (!leeway.IsRescaled || !isWhole
                || Math.Abs(nodes.Sum(node => node.Weight * Saved(node.Angle, rebuilt.InverseAt(new(0, node.Angle)))) / variance - 1) <= VarianceError);
    }
}
