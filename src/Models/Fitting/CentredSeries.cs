namespace KernelGen.Fitting;

/// <summary>A series less its mean, in a unit that keeps its squares from overflow and underflow.</summary>
/// <param name="Values">(series − Mean)/Unit, with NaN at the gaps.</param>
/// <param name="Mean">The mean of the known values.</param>
/// <param name="Unit">A power of two.</param>
/// <param name="Known">How many values are not gaps.</param>
internal sealed record CentredSeries(double[] Values, double Mean, double Unit, int Known)
{
    /// <summary>The mean square of the known values.</summary>
    public double Variance => Vectors.Squares(Values) / Known;

    /// <summary>The series without the gaps at its ends, if it has enough to fit.</summary>
    /// <param name="series">The values.</param>
    /// <param name="fewest">How many must be known.</param>
    /// <param name="what">What needs them.</param>
    public static CentredSeries ToFit(ReadOnlySpan<double> series, int fewest, string what)
    {
        CentredSeries centred = Of(series);
        double[] values = centred.Values;
        if (centred.Known < fewest)
            throw Require.Refuse(nameof(series), $"The series is too short: {what} needs at least {fewest} values, but it has {centred.Known}.");
        if (Array.TrueForAll(values, value => value == 0 || double.IsNaN(value)))
            throw Require.Refuse(nameof(series), $"The series is constant ({centred.Mean}), so it has no noise to fit.");

        int first = Array.FindIndex(values, Require.IsFinite), count = Array.FindLastIndex(values, Require.IsFinite) + 1 - first;
        return count == values.Length ? centred : centred with { Values = values.AsSpan(first, count).ToArray() };
    }

    /// <summary>The refusal of a fit whose numbers overflow or underflow in the units of the series.</summary>
    public static ArgumentException OutOfRange(string series = "series") => Require.Refuse(
        series, $"The model of the series is beyond the range of a double. Change the unit of the values or of time.");

    /// <exception cref="ArgumentException">The series has no values, or an infinite one.</exception>
    public static CentredSeries Of(ReadOnlySpan<double> series)
    {
        int known = Require.FiniteOrGaps(series);
        double largest = 0, origin = double.NaN;
        foreach (double value in series)
        {
            if (double.IsNaN(origin))
                origin = value;
            if (Math.Abs(value) > largest)
                largest = Math.Abs(value);
        }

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
