using System.Numerics;
using KernelGen.Approximation;
using KernelGen.Chains;
using KernelGen.Discrete;
using KernelGen.Inverse;
using KernelGen.Loops;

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
        Point At(double angle, double weight, Complex savedInverse) => new(
            angle, weight, ownTraits.Spectrum(own.Innovation, own.InverseAt(new(0, angle)), angle), savedTraits.Spectrum(saved.Innovation, savedInverse, angle));

        // The saved spectrum at the nodes has a meaning only if the rebuilt filter is whole.
        Point[] nodes = [.. FrequencyNodes.For(evenPoints: 64, own, rebuilt).Select(node => At(node.Angle, node.Weight, rebuilt.InverseAt(new(0, node.Angle))))];
        double variance = nodes.Sum(node => node.Weight * node.Own), floor = leeway.Floor * variance;
        IEnumerable<Point> points = isWhole ? nodes : ModelSignature.Angles.Zip(saved.Transfer, (angle, inverse) => At(angle, 0, inverse));
        double[] logs =
        [
            .. points.Where(point => point.Angle >= leeway.Lowest && point.Angle <= Probe.Highest)
                .Where(point => !(Math.Max(point.Own, point.Saved) < 2 * floor))
                .Select(point => Portable.Log(point.Saved / point.Own)).DefaultIfEmpty(),
        ];

        // Each of the two may be off by the tolerance, and by a little more between the frequencies at which it was checked.
        double shift = leeway.IsRescaled ? (logs.Min() + logs.Max()) / 2 : 0, allowed = 2.2 * Portable.LogP1(leeway.Tolerance);

        // Version 0.2.0, which wrote format 1, did not keep the power above the band.
        double excessAbove = saved.Band is null || !isWhole ? 0 : nodes.Where(node => node.Angle > Probe.Highest)
            .Sum(node => node.Weight * (node.Saved - node.Own));
        return logs.All(log => Math.Abs(log - shift) <= allowed)
            && Math.Abs(excessAbove) <= (allowed + VarianceError) * variance
            && (!leeway.IsRescaled || !isWhole || Math.Abs(nodes.Sum(node => node.Weight * node.Saved) / variance - 1) <= VarianceError);
    }

    /// <summary>Both spectra at an angle, and its weight in an integral.</summary>
    private readonly record struct Point(double Angle, double Weight, double Own, double Saved);
}
