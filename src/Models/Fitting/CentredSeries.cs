using KernelGen.Numerics;

namespace KernelGen.Fitting;

/// <summary>A series less its mean, in a unit that keeps its squares from overflow and underflow.</summary>
/// <param name="Values">(series − Mean)/Unit, with NaN at the gaps.</param>
/// <param name="Mean">The mean of the known values.</param>
/// <param name="Unit">A power of two.</param>
/// <param name="Known">How many values are not gaps.</param>
internal sealed record CentredSeries(double[] Values, double Mean, double Unit, int Known)
{
    public bool IsConstant => Array.TrueForAll(Values, value => value == 0 || double.IsNaN(value));

    /// <exception cref="ArgumentException">The series has no values, or an infinite one.</exception>
    public static CentredSeries Of(ReadOnlySpan<double> series)
    {
        double largest = 0, origin = 0;
        int known = 0;
        for (int i = 0; i < series.Length; i++)
        {
            if (double.IsInfinity(series[i]))
                throw Require.Refuse(nameof(series), $"series[{i}] is infinite. Values must be finite, or NaN for a gap.");
            if (double.IsNaN(series[i]))
                continue;
            if (known++ == 0)
                origin = series[i];
            if (Math.Abs(series[i]) > largest)
                largest = Math.Abs(series[i]);
        }

        if (known == 0)
            throw Require.Refuse(nameof(series), $"The series {(series.IsEmpty ? "is empty" : "has only gaps (NaN)")}.");

        // The exponent of the largest value, without its digits.
        long exponent = BitConverter.DoubleToInt64Bits(Math.Max(largest, 1e-300)) & (0x7FFL << 52);
        double unit = BitConverter.Int64BitsToDouble(exponent);

        // Subtract the first value before the mean: that is exact when the values lie close together, far from zero.
        double[] values = new double[series.Length];
        DoubleDouble sum = 0;
        origin /= unit;
        for (int start = 0; start < values.Length; start += 256)
        {
            double part = 0;
            for (int i = start; i < Math.Min(start + 256, values.Length); i++)
            {
                values[i] = series[i] / unit - origin;
                part += double.IsNaN(values[i]) ? 0 : values[i];
            }

            sum += part;
        }

        double offset = sum.High / known;
        for (int i = 0; i < values.Length; i++)
            values[i] -= offset;
        return new(values, (origin + offset) * unit, unit, known);
    }
}
