using KernelGen.Analysis;
using KernelGen.Discrete;
using KernelGen.Inverse;

namespace KernelGen.Exact;

/// <summary>
/// The slow poles and zeros that exponential kernels give the spectrum of the samples. Taps alone would have to last as long
/// as they do. Divided out, they leave an inverse problem with a short memory, and they return as tails.
/// </summary>
/// <param name="spectrum">The spectrum of the samples.</param>
/// <param name="slow">The poles and zeros.</param>
internal sealed class SlowModes(AliasedSpectrum spectrum, PoleZeroFactor slow)
{
    private const int PointsPerTap = 8, LeastPoints = 512;

    /// <summary>Those that last for more than about so many steps, or null if no kernel does.</summary>
    public static SlowModes? Of(ModelAnalysis model, AliasedSpectrum spectrum, Complex[] kernelPoles, double timeStep, double steps)
    {
        Complex[] PerStep(IEnumerable<Complex> rates) =>
            [.. rates.Select(rate => rate * timeStep).SelectMany<Complex, Complex>(x => x.Imaginary == 0 ? [x] : [x, Complex.Conjugate(x)])];

        Complex[] zeros = PerStep(kernelPoles.Where(pole => pole.Real * timeStep * steps < 2).Select(spectrum.ZeroNear));
        return zeros.Length == 0 ? null
            : new(spectrum, new(PerStep(model.Roots(zeros.Length + 2).Where(root => root.Real * timeStep * steps < 4)), zeros));
    }

    /// <summary>The recurrence with unit innovation, in which the rest of the spectrum gets so many taps.</summary>
    public Recurrence Solve(int taps, double timeStep, CancellationToken cancellation)
    {
        // The trapezoid rule, on a power of two of points so that a later try finds them worked out.
        int points = Fft.PowerOfTwo(Math.Max(LeastPoints, PointsPerTap * taps));
        var series = new FourierSeries([.. Enumerable.Range(0, points + 1).Select(k => Rest(Math.PI * k / points) / (k % points == 0 ? 2 : 1))]);
        double[] correlation = [.. Enumerable.Range(0, taps + 1).Select(lag => series.At(Math.PI * lag / points).Real)];
        return slow.Times(new Prescriber(timeStep, 0, cancellation).FromCorrelation(correlation).Law.Recurrence.Finite, timeStep);
    }

    private double Rest(double angle) => spectrum.At(angle) * Portable.Pow(slow.At(new(0, angle)).Modulus, 2);
}
