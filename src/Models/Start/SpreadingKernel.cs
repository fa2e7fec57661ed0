using System.Runtime.CompilerServices;

namespace KernelGen.Start;

/// <summary>
/// The Kaiser–Bessel kernel of a non-uniform FFT. A line is spread over the cells near it, one FFT sums the cells, and
/// each value is divided by the kernel's transform. Times count from the middle of the history, where that is largest.
/// </summary>
internal sealed class SpreadingKernel
{
    // At the ends of the history, what the kernel's cut leaves out is about 20·e^(−35), or 1e-14, of a line.
    private const double Exponent = 35;

    private readonly double _shape, _spacing, _cut;

    public SpreadingKernel(FrequencyGrid grid, int length)
    {
        Middle = (length + 15) / 16 * 8;
        double share = 2.0 * Middle / grid.Size;
        Radius = Exponent / (2 * Math.PI * Math.Sqrt(1 - share));
        _shape = Math.PI * Radius * (2 - share);
        _spacing = grid.Spacing;
        _cut = Portable.Exp(-2 * _shape);
    }

    /// <summary>The place in the history that has time 0. It is a multiple of 8, and at least half the length.</summary>
    public int Middle { get; }

    /// <summary>How many cells the kernel reaches to each side: from 7 to 11.</summary>
    public double Radius { get; }

    /// <summary>2e^(−β) sinh(βs)/s, where s² = 1 − (distance/radius)² and β is the shape.</summary>
    [MethodImpl(Vectors.HotLoop)]
    public double Weight(double distance)
    {
        double square = distance * distance / (Radius * Radius);
        if (square >= 1)
            return 0;
        double root = Math.Sqrt(1 - square), rising = Portable.Exp(-_shape * square / (1 + root));
        return (rising - _cut / rising) / root;
    }

    /// <summary>1 over the transform 2π·radius·e^(−β) I₀(x), where x² = β² − (radius·spacing·time)².</summary>
    [MethodImpl(Vectors.HotLoop)]
    public double Correction(int time)
    {
        // x is at least the exponent, where 16 terms of the asymptotic series of I₀ reach rounding.
        double angle = Radius * _spacing * time, x = Math.Sqrt(_shape * _shape - angle * angle), sum = 1, term = 1;
        for (int k = 1; k < 16; k++)
            sum += term *= (2 * k - 1) * (2 * k - 1) / (8 * k * x);
        return Portable.Exp(angle * angle / (_shape + x)) * Math.Sqrt(x / (2 * Math.PI)) / (Radius * sum);
    }
}
