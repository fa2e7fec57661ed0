using KernelGen.Discrete;
using KernelGen.Inverse;

namespace KernelGen.Compiler;

/// <summary>Where the spectrum of an exact table is furthest from what was prescribed.</summary>
/// <param name="Decibels">The size of the error.</param>
/// <param name="Omega">Its frequency.</param>
/// <param name="Part">The prescribed spectrum that misses its own target by most there.</param>
/// <param name="Inside">The greatest error away from the edges of a band, where more depth makes it smaller.</param>
internal sealed record SpectrumError(double Decibels, double Omega, SolvedCurve Part, double Inside)
{
    // The ripple of a table has the period 2π/Depth, and gets so many points.
    private const int PointsPerRipple = 8, LeastLags = 64;

    // No depth follows a jump or an empty band. So a point counts only if the target stays within this factor over a
    // ripple on either side, and is above this share of its mean.
    private const double MostVariation = 4, LeastShare = 1e-4;

    // Beside an edge the ripple only narrows as the depth grows. The inside begins this share of the frequency away, or
    // so many ripples if that is nearer.
    private const double EdgeShare = 0.25;
    private const int MostEdgeRipples = 16;

    /// <summary>The greatest error, or null if no part is given by its spectrum or no point counts.</summary>
    public static SpectrumError? Find(SolvedCurve[] parts, Prescription total)
    {
        if (!parts.Any(part => part.Curve.Spec.IsSpectrum))
            return null;
        double timeStep = total.Law.Recurrence.TimeStep;
        int count = PointsPerRipple / 2 * Math.Max(total.Target.Length, LeastLags);
        double[] angles = [.. Enumerable.Range(0, count).Select(i => Math.PI * (i + 0.5) / count)];
        double[][] own = [.. parts.Select(part => Of(new(part.Solved), angles))];
        double[][] wanted = [.. parts.Select((part, i) => part.Curve.Spec.IsSpectrum ? Wanted(part, angles, timeStep) : own[i])];
        double[] model = parts.Length == 1 ? own[0] : Of(new(total), angles), target = [.. angles.Select((_, k) => wanted.Sum(values => values[k]))];

        (int worst, double error, double inside) = (-1, 0, 0);
        for (int k = PointsPerRipple; k < count; k++)
        {
            double decibels = Math.Abs(10 * Portable.Log10(model[k] / target[k]));
            if (!(decibels > inside && target[k] > LeastShare * total.Target[0] && IsLevel(target, k, PointsPerRipple)))
                continue;
            if (decibels > error)
                (worst, error) = (k, decibels);
            if (IsLevel(target, k, Math.Min((int)(EdgeShare * k), MostEdgeRipples * PointsPerRipple)))
                inside = decibels;
        }

        IEnumerable<int> spectra = Enumerable.Range(0, parts.Length).Where(i => parts[i].Curve.Spec.IsSpectrum);
        return worst < 0 ? null
            : new(error, angles[worst] / timeStep, parts[spectra.OrderBy(i => Math.Abs(own[i][worst] - wanted[i][worst])).Last()], inside);
    }

    private static bool IsLevel(double[] target, int k, int reach)
    {
        var near = new ArraySegment<double>(target, k - reach, Math.Min(2 * reach + 1, target.Length - k + reach));
        return near.Max() <= MostVariation * near.Min();
    }

    // Both are over the angle ωΔt, so that their mean is the variance.
    private static double[] Of(DiscreteModel model, double[] angles) => [.. angles.Select(Transfer.SpectrumOfTaps(model.Recurrence))];

    private static double[] Wanted(SolvedCurve part, double[] angles, double timeStep)
    {
        double noise = part.Curve.WhiteNoise + part.Solved.AddedWhiteNoise, floor = part.Variance * noise / (1 + noise);
        Func<double, double> spectrum = part.Curve.Spectrum();
        return [.. angles.Select(angle => spectrum(angle / timeStep) / timeStep + floor)];
    }
}
