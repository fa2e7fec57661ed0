using System.Numerics;

namespace KernelGen.Tool.Fitting.Means;

/// <summary>A periodic curve of mean zero. At step n it is the real part of Σ c_k·e^(2πikn/Period).</summary>
/// <param name="Period">In steps. It need not be whole.</param>
/// <param name="Harmonics">c₁ and up.</param>
internal sealed record Cycle(double Period, Complex[] Harmonics)
{
    /// <summary>The root of its mean square.</summary>
    public double Deviation => Math.Sqrt(Harmonics.Sum(harmonic => harmonic.Magnitude * harmonic.Magnitude) / 2);

    /// <summary>Its derivative by the angle 2πn/Period.</summary>
    public Cycle Derivative => this with { Harmonics = [.. Harmonics.Select((harmonic, k) => harmonic * new Complex(0, k + 1))] };

    /// <summary>The same curve, so many steps later.</summary>
    public Cycle Delayed(double steps) =>
        this with { Harmonics = [.. Harmonics.Select((harmonic, k) => harmonic * Complex.FromPolarCoordinates(1, -2 * Math.PI * (k + 1) * steps / Period))] };

    /// <summary>The mean square of one harmonic over the first steps. Near the Nyquist frequency, it depends on the phase.</summary>
    public double MeanSquare(int harmonic, int steps)
    {
        Complex c = Harmonics[harmonic - 1];
        double beat = Math.PI * Math.IEEERemainder(2 * harmonic / Period, 1);
        Complex mean = beat == 0 ? 1 : Complex.FromPolarCoordinates(1, beat * (steps - 1)) * Math.Sin(beat * steps) / (steps * Math.Sin(beat));
        return (c.SquaredModulus + (c * c * mean).Real) / 2;
    }

    /// <summary>The most harmonics that so many steps can tell apart. Sampling folds any more onto the lower ones.</summary>
    public static int DistinctHarmonics(double period, int steps, int most)
    {
        int folded = 2;
        while (folded < 2 * most && Math.Abs(Math.IEEERemainder(folded / period, 1)) * steps >= 1)
            folded++;
        return folded / 2;
    }
}
