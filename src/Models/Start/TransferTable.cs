using System.Runtime.CompilerServices;
using KernelGen.Discrete;

namespace KernelGen.Start;

/// <summary>
/// 1 − Σ f_r e^(irθ) for a table of coefficients, at any frequency θ from 0 to π, in a time that does not depend on
/// their number. It keeps a Taylor series for each cell of a grid. One FFT gives two terms of all the series.
/// </summary>
internal sealed class TransferTable
{
    // A lag turns through at most 2π/3 in half a cell, and (2π/3)²⁴/24! is below rounding.
    private const int Terms = 24;

    // By cell, then by power of the offset.
    private readonly Complex[] _series;

    [MethodImpl(Vectors.HotLoop)]
    public TransferTable(double[] coefficients, FrequencyGrid grid)
    {
        int size = grid.Size;
        var fft = new Fft(size);
        double[] even = new double[size], odd = new double[size], weights = new double[coefficients.Length + 1];
        coefficients.CopyTo(weights, 1);
        _series = new Complex[(size / 2 + 1) * Terms];
        for (int power = 0; power < Terms; power += 2)
        {
            Array.Clear(even, 0, size);
            Array.Clear(odd, 0, size);
            for (int lag = 1; lag < weights.Length; lag++)
            {
                // The weight is f_r (i·r·spacing)^power/power!, which is real. The next power has it times i.
                double turn = lag * grid.Spacing;
                even[lag] = weights[lag];
                odd[lag] = weights[lag] * turn / (power + 1);
                weights[lag] = -odd[lag] * turn / (power + 2);
            }

            // In a persistent process f₁ is near 1, and its rounding would swamp the sum at low frequencies.
            if (power == 0)
                even[1] = 0;
            fft.Transform(even, odd);
            for (int cell = 0; cell <= size / 2; cell++)
            {
                int mirror = -cell & (size - 1), at = cell * Terms + power;
                _series[at] = new(-(even[mirror] + even[cell]) / 2, (odd[cell] - odd[mirror]) / 2);
                _series[at + 1] = new((even[cell] - even[mirror]) / 2, -(odd[mirror] + odd[cell]) / 2);
            }
        }

        for (int cell = 1; cell <= size / 2; cell++)
            _series[cell * Terms] += 1 - coefficients[0] + coefficients[0] * grid.OneMinusExp(new(cell, 0));
        _series[0] = Transfer.At(coefficients, 0);
    }

    /// <summary>The value and its slope for each cell, at an offset of at most half a cell.</summary>
    [MethodImpl(Vectors.HotLoop)]
    public (Complex Value, Complex Slope) At(Frequency frequency)
    {
        double offset = frequency.Offset, re = 0, im = 0, slopeRe = 0, slopeIm = 0;
        for (int first = frequency.Cell * Terms, i = first + Terms - 1; i >= first; i--)
        {
            (slopeRe, slopeIm) = (slopeRe * offset + re, slopeIm * offset + im);
            (re, im) = (re * offset + _series[i].Real, im * offset + _series[i].Imaginary);
        }

        return (new(re, im), new(slopeRe, slopeIm));
    }
}
