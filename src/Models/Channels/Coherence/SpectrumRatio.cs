using KernelGen.Approximation;

namespace KernelGen.Channels;

/// <summary>
/// The square root of one channel's spectrum over that of another. Where both have faded and underflow, it keeps the value that
/// it has at the nearest frequency at which they do not.
/// </summary>
/// <param name="own">The parts of the first spectrum.</param>
/// <param name="common">Those of the second.</param>
/// <param name="angles">Those of a fine scan, in any order.</param>
internal sealed class SpectrumRatio(SpectralPart[] own, SpectralPart[] common, double[] angles)
{
    // Below the least normal double, a value has lost digits.
    private const double LeastNormal = 2.2250738585072014e-308;

    // No approximation follows a spectrum further below its peak.
    private static readonly double Faded = Portable.Pow(10, -SpectrumApproximator.MostDecibels / 10.0);

    private Scan? _scan;

    /// <summary>Both spectra at an angle.</summary>
    public (double Own, double Common) Spectra(double angle) => (own.Sum(part => part.At(angle).Value), common.Sum(part => part.At(angle).Value));

    /// <summary>Not positive and finite if only one of the spectra vanishes.</summary>
    public double At(double angle)
    {
        (double Own, double Common) values = Spectra(angle);
        if (!IsNormal(values) && (_scan ??= Scanned()) is { Angles.Length: > 0 } scan && values.Own <= Faded * scan.OwnPeak && values.Common <= Faded * scan.CommonPeak)
        {
            int place = Array.BinarySearch(scan.Angles, angle), above = Math.Min(place < 0 ? ~place : place, scan.Angles.Length - 1), below = Math.Max(0, above - 1);
            values = Spectra(scan.Angles[angle - scan.Angles[below] < scan.Angles[above] - angle ? below : above]);
        }

        return Math.Sqrt(values.Own) / Math.Sqrt(values.Common);
    }

    private static bool IsNormal((double Own, double Common) values) => Math.Min(values.Own, values.Common) >= LeastNormal;

    private Scan Scanned()
    {
        (double Own, double Common)[] values = Array.ConvertAll(angles, Spectra);
        return new([.. angles.Where((_, k) => IsNormal(values[k])).OrderBy(angle => angle)], values.Max(pair => pair.Own), values.Max(pair => pair.Common));
    }

    /// <summary>The rising angles at which neither spectrum underflows, and the greatest value of each.</summary>
    private sealed record Scan(double[] Angles, double OwnPeak, double CommonPeak);
}
