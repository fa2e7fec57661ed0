using KernelGen.Approximation;
using KernelGen.Discrete;
using KernelGen.Inverse;

namespace KernelGen.Compiler;

/// <summary>The parts that a table of a spectrum, or a correlation, comes to.</summary>
internal static class GivenParts
{
    /// <summary>The share of the tolerance that working out a target may use up.</summary>
    public const double TargetShare = 0.005;

    /// <summary>The least depth of a correlation's band, because the filter of BandPower.Below must end well below the Nyquist frequency.</summary>
    public const int LeastSteps = 64;

    /// <summary>From the table of a two-sided S(ω), which is zero outside its rows.</summary>
    public static SpectralPart OfSpectrum(Curve table, double whiteNoise, double timeStep, double depth)
    {
        SpectrumTable.Check(table.Abscissas, table.Values);
        double[] omegas = table.Abscissas;

        // A table that was meant to begin and end with the band may miss it by the rounding of its digits.
        double At(double omega) => omega >= omegas[0] * (1 - 1e-5) && omega <= table.End * (1 + 1e-5) ? table.At(omega) : 0;
        return SpectralPart.Of(At, timeStep, depth) with
        {
            Corners = [.. omegas.Select(omega => omega * timeStep)],
            Floor = whiteNoise * table.Area(Math.PI / timeStep) / Math.PI,
        };
    }

    /// <summary>The same part, which must also keep the power that its table has below the band, be that much or none.</summary>
    public static SpectralPart WithPowerOf(this SpectralPart part, Curve table, double timeStep)
    {
        // Below the band only the integral counts. A smooth curve that has it suits the quadrature better than the table, which may jump.
        double edge = part.Spectrum(part.Lowest), hump = (table.Area(part.Lowest / timeStep) / part.Lowest - edge / 3) * 15 / 8;
        double Below(double square) => edge * square + hump * (1 - square) * (1 - square);
        return part with
        {
            Spectrum = angle => angle < part.Lowest ? Below(angle / part.Lowest * (angle / part.Lowest)) : part.Spectrum(angle),
            Variance = table.Area(Math.PI / timeStep) / Math.PI,
        };
    }

    /// <summary>From the spectrum of an exact table of taps, down to the given angle.</summary>
    public static SpectralPart OfTaps(Recurrence recurrence, double variance, double lowest) =>
        new(Transfer.SpectrumOfTaps(recurrence), Math.Min(lowest, 2 * Math.PI / LeastSteps)) { Variance = variance, IsCorrelation = true };

    /// <summary>From the spectrum of a whole correlation, down to the given angle.</summary>
    public static SpectralPart OfCorrelation(
        LagCurve curve, double whiteNoise, double timeStep, double lowest, double tolerance, CancellationToken cancellation)
    {
        double variance = curve.At(0), floor = whiteNoise * variance;
        if (!(variance > 0))
            throw Require.Refuse(nameof(curve), $"C(0) is the variance and must be positive, but is {variance}.");

        lowest = Math.Min(lowest, 2 * Math.PI / LeastSteps);
        double share = TargetShare * GreedySearch.Unit(tolerance);
        var transform = new LagTransform(
            lag => curve.At(lag) / variance,
            curve,
            lowest,
            (_, sum) => share * Math.Abs(2 * sum.Real - 1 + whiteNoise),
            timeStep,
            cancellation);
        return new(angle => variance * (2 * transform.At(angle).Real - 1), lowest) { Variance = variance, IsCorrelation = true, Floor = floor };
    }
}
