using KernelGen.Discrete;

namespace KernelGen;

/// <summary>
/// The slow poles and zeros that exponential kernels give the spectrum of the samples. Taps alone would have to last as long
/// as they do. Divided out, they leave an inverse problem with a short memory, and they return as tails.
/// </summary>
/// <param name="spectrum">The spectrum of the samples.</param>
/// <param name="poles">Decays per step, with both of a conjugate pair.</param>
/// <param name="zeros">The same.</param>
internal sealed class SlowModes(AliasedSpectrum spectrum, Complex[] poles, Complex[] zeros)
{
    private const int PointsPerTap = 8, LeastPoints = 512;

    /// <summary>Those that last for more than about so many steps, or null if no kernel does.</summary>
    public static SlowModes? Of(MemoryModel model, AliasedSpectrum spectrum, Complex[] kernelPoles, double timeStep, double steps)
    {
        Complex[] PerStep(IEnumerable<Complex> rates) =>
            [.. rates.Select(rate => rate * timeStep).SelectMany<Complex, Complex>(x => x.Imaginary == 0 ? [x] : [x, Complex.Conjugate(x)])];

        Complex[] zeros = PerStep(kernelPoles.Where(pole => pole.Real * timeStep * steps < 2).Select(spectrum.ZeroNear));
        return zeros.Length == 0 ? null
            : new(spectrum, PerStep(model.Roots(zeros.Length + 2).Where(root => root.Real * timeStep * steps < 4)), zeros);
    }

    /// <summary>The recurrence with unit innovation, in which the rest of the spectrum gets so many taps.</summary>
    public Recurrence Solve(int taps, double timeStep, CancellationToken cancellation)
    {
        // The trapezoid rule, on a power of two of points so that a later try finds them worked out.
        int points = LeastPoints;
        while (points < PointsPerTap * taps)
            points *= 2;
        var series = new FourierSeries([.. Enumerable.Range(0, points + 1).Select(k => Rest(Math.PI * k / points) / (k % points == 0 ? 2 : 1))]);
        double[] correlation = [.. Enumerable.Range(0, taps + 1).Select(lag => series.At(Math.PI * lag / points).Real)];
        return Multiply(new Prescriber(timeStep, 0, cancellation).FromCorrelation(correlation).Model.Recurrence.Finite, timeStep);
    }

    private double Rest(double angle) => spectrum.At(angle) * Math.Pow(Factor(new(0, angle)).Magnitude, 2);

    // Π(1 − pz)/Π(1 − ρz) at z = e^s, perhaps without one zero. They take turns, so that the product stays in range.
    private Complex Factor(Complex s, int without = -1)
    {
        Complex product = 1;
        for (int i = 0; i < Math.Max(poles.Length, zeros.Length); i++)
        {
            product *= i < poles.Length ? Transfer.OneMinusExp(s - poles[i]) : 1;
            product /= i < zeros.Length && i != without ? Transfer.OneMinusExp(s - zeros[i]) : 1;
        }

        return product;
    }

    // a(z) is that of the rest times the factor. Its partial fractions are the tails, and its power series less those the taps.
    private Recurrence Multiply(double[] rest, double timeStep)
    {
        Complex[] series = [1, .. rest.Select(tap => new Complex(-tap, 0)), .. new Complex[Math.Max(poles.Length - zeros.Length, 0)]];
        for (int i = 0; i < Math.Max(poles.Length, zeros.Length); i++)
        {
            Complex pole = i < poles.Length ? Complex.Exp(-poles[i]) : 0, zero = i < zeros.Length ? Complex.Exp(-zeros[i]) : 0, before = 1;
            for (int r = 1; r < series.Length; r++)
                (series[r], before) = (series[r] - pole * before + zero * series[r - 1], series[r]);
        }

        List<Tail> tails = [];
        for (int j = 0; j < zeros.Length; j++)
        {
            Complex ratio = Complex.Exp(-zeros[j]), weight = -Transfer.At(rest, zeros[j]) * Factor(zeros[j], without: j) * ratio * ratio;
            if (ratio.Imaginary >= 0)
                tails.Add(new(ratio.Imaginary == 0 ? weight.Real : 2 * weight, ratio));
        }

        double[] ofTails = new Recurrence(timeStep, [], [], [.. tails], 1, timeStep).Coefficients(series.Length - 1);
        return new(timeStep, [.. ofTails.Select((share, i) => -series[i + 1].Real - share)], [], [.. tails], 1, timeStep);
    }
}
