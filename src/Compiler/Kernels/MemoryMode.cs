using System.Numerics;
using KernelGen.Discrete;

namespace KernelGen.Compiler;

/// <summary>The term Re(Amplitude·e^(−Exponent·lag)) of Δt·μ, and the transform of its weights in a scheme.</summary>
internal sealed class MemoryMode
{
    // A faster mode would leave the recurrence as taps, and has all but ended after one step anyway.
    private const double MostRate = 5;

    private readonly Scheme _scheme;
    private readonly double _leastRate, _leastScale;
    private readonly Complex _ratio, _gap, _present, _first, _presentSlope, _firstSlope;

    /// <param name="amplitude">Real, unless the mode oscillates.</param>
    /// <param name="exponent">It is brought within its bounds.</param>
    /// <param name="scheme">The trapezoid scheme or Euler's.</param>
    /// <param name="leastRate">The slowest decay that is allowed.</param>
    /// <param name="leastScale">A change of the amplitude that matters even where that is zero.</param>
    public MemoryMode(Complex amplitude, Complex exponent, Scheme scheme, double leastRate, double leastScale)
    {
        double rate = Math.Max(leastRate, Math.Min(exponent.Real, MostRate));
        double frequency = exponent.Imaginary == 0 ? 0 : Math.Max(rate / 50, Math.Min(exponent.Imaginary, 0.99 * Math.PI));
        (Amplitude, Exponent, _scheme, _leastRate, _leastScale) = (amplitude, new(rate, frequency), scheme, leastRate, leastScale);
        (_ratio, _gap) = (Portable.Exp(-Exponent), Transfer.OneMinusExp(-Exponent));
        (_present, _first) = MemoryWeights.OfExponential(1, Exponent, scheme);

        const double Nudge = 1e-6;
        (Complex present, Complex first) = MemoryWeights.OfExponential(1, Exponent + Nudge, scheme);
        (_presentSlope, _firstSlope) = ((present - _present) / Nudge, (first - _first) / Nudge);
    }

    public Complex Amplitude { get; }

    public Complex Exponent { get; }

    /// <summary>1, or 2 if it oscillates. Each state has two parameters: a part of the amplitude, and one of the exponent.</summary>
    public int States => Exponent.Imaginary == 0 ? 1 : 2;

    private double Scale => Amplitude.Modulus + _leastScale;

    /// <summary>The mode after a change of its parameters: amplitude, rate, and then their imaginary parts.</summary>
    public MemoryMode Moved(ReadOnlySpan<double> change) => new(
        Amplitude + Scale * new Complex(change[0], States == 1 ? 0 : change[2]),
        new(Exponent.Real * Portable.Exp(change[1]), States == 1 ? 0 : Math.Max(Exponent.Imaginary + Exponent.Real * change[3], double.Epsilon)),
        _scheme,
        _leastRate,
        _leastScale);

    /// <summary>Its W at z = 1 − u. Unless <paramref name="slopes"/> is empty, it gets the derivatives by the parameters.</summary>
    public Complex At(Complex u, Span<Complex> slopes)
    {
        // The conjugate mode at z is the conjugate of this one at the conjugate of z.
        (Complex value, Complex slope) = Unit(u);
        (Complex otherValue, Complex otherSlope) = States == 1 ? (Complex.Conjugate(value), Complex.Conjugate(slope)) : Unit(Complex.Conjugate(u));
        Complex Mix(Complex factor, Complex one, Complex other) => (factor * one + Complex.Conjugate(factor * other)) * 0.5;
        for (int part = 0; part < slopes.Length / 2; part++)
        {
            Complex direction = part == 0 ? Complex.One : Complex.ImaginaryOne;
            slopes[2 * part] = Mix(direction * Scale, value, otherValue);
            slopes[2 * part + 1] = Mix(direction * Exponent.Real * Amplitude, slope, otherSlope);
        }

        return Mix(Amplitude, value, otherValue);
    }

    // For unit amplitude, with the derivative by the exponent.
    private (Complex Value, Complex Slope) Unit(Complex u)
    {
        Complex series = (1 - u) / (_gap + _ratio * u);
        return (_present + _first * series, _presentSlope + (_firstSlope - _first * _ratio * series) * series);
    }
}
