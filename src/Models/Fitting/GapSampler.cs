using MathNet.Numerics.Random;

namespace KernelGen.Fitting;

/// <summary>
/// Fills the short gaps of a series with a draw from an autoregression, given the values on both sides. A mean would
/// be too smooth, and would bias the next fit. The seed is fixed, so a series always gets the same fit.
/// </summary>
internal sealed class GapSampler
{
    // Gaps are drawn this many at a time, each batch given all other values, to bound the memory.
    private const int Batch = 2048;

    private readonly double[] _series;
    private readonly (Stretch Stretch, int[] Gaps)[] _parts;
    private readonly Xoshiro256StarStar _random = new(1, threadSafe: false);
    private double[] _factor = [];

    /// <param name="series">It is changed in place.</param>
    /// <param name="leastBreak">Gaps this long stay open, and split the series into independent stretches.</param>
    public GapSampler(double[] series, int leastBreak)
        : this(series, Stretch.Of(series, leastBreak))
    {
    }

    /// <param name="series">It is changed in place.</param>
    /// <param name="stretches">Its independent parts, whose gaps are filled.</param>
    public GapSampler(double[] series, Stretch[] stretches)
    {
        _series = series;
        _parts = [.. stretches.Select(stretch => (stretch, Gaps: Gaps(stretch))).Where(part => part.Gaps.Length > 0)];
        Count = _parts.Sum(part => part.Gaps.Length);
        MeasuredShare = 1 - (double)Count / stretches.Sum(stretch => stretch.Length);
        Longest = stretches.Max(stretch => stretch.Length);
    }

    /// <summary>How many values are drawn.</summary>
    public int Count { get; }

    /// <summary>The fraction of the stretches that was measured.</summary>
    public double MeasuredShare { get; }

    /// <summary>The length of the longest stretch.</summary>
    public int Longest { get; }

    public void Draw(double[] reflections, double variance)
    {
        var full = new Precision(reflections, variance);
        Draw(length => length > full.Order ? full : new Precision(reflections.AsSpan(0, length - 1), variance));
    }

    /// <param name="precisionOf">The law of a stretch, given its length.</param>
    public void Draw(Func<int, BandPrecision> precisionOf)
    {
        foreach ((Stretch stretch, int[] gaps) in _parts)
        {
            BandPrecision precision = precisionOf(stretch.Length);
            Span<double> values = _series.AsSpan(stretch.Start, stretch.Length);
            foreach (int gap in gaps)
                values[gap] = !double.IsNaN(values[gap]) ? values[gap] : gap > 0 ? values[gap - 1] : 0;
            for (int start = 0; start < gaps.Length; start += Batch)
                Draw(precision, values, gaps.AsSpan(start, Math.Min(Batch, gaps.Length - start)));
        }
    }

    private int[] Gaps(Stretch stretch) =>
        [.. Enumerable.Range(0, stretch.Length).Where(i => double.IsNaN(_series[stretch.Start + i]))];

    // With L·Lᵀ the precision among the gaps, they move by L⁻ᵀ(innovation·normals − L⁻¹·precision·values).
    private void Draw(BandPrecision precision, Span<double> values, ReadOnlySpan<int> gaps)
    {
        // Row i of L begins at the first gap within reach; its entry j is at rows[i] + j.
        int[] first = new int[gaps.Length], rows = new int[gaps.Length];
        int size = 0;
        for (int i = 0, j = 0; i < gaps.Length; i++)
        {
            while (gaps[i] - gaps[j] > precision.Order)
                j++;
            (first[i], rows[i], size) = (j, size - j, size + i - j + 1);
        }

        double[] factor = _factor = _factor.Length < size ? new double[2 * size] : _factor;
        double[] move = new double[gaps.Length];
        for (int i = 0; i < gaps.Length; i++)
        {
            Span<double> row = factor.AsSpan(rows[i] + first[i], i - first[i] + 1);
            for (int j = first[i]; j <= i; j++)
            {
                double entry = precision.At(gaps[j], gaps[i], values.Length);
                double rest = entry - Vectors.Dot(row.Slice(0, j - first[i]), factor.AsSpan(rows[j] + first[i]));

                // A pivot that is lost in rounding is made infinite, so that this gap keeps its present value.
                row[j - first[i]] = j < i ? rest / factor[rows[j] + j]
                    : rest > 1e-13 * entry ? Math.Sqrt(rest)
                    : double.PositiveInfinity;
            }

            double known = Vectors.Dot(row.Slice(0, i - first[i]), move.AsSpan(first[i]));
            move[i] = -(precision.Times(gaps[i], values) + known) / factor[rows[i] + i];
        }

        for (int i = gaps.Length - 1; i >= 0; i--)
        {
            double step = (move[i] + precision.Innovation * NextNormal()) / factor[rows[i] + i];
            values[gaps[i]] += step;
            for (int j = first[i]; j < i; j++)
                move[j] -= factor[rows[i] + j] * step;
        }
    }

    // Marsaglia's polar method.
    private double NextNormal()
    {
        while (true)
        {
            double x = 2 * _random.NextDouble() - 1, y = 2 * _random.NextDouble() - 1, square = x * x + y * y;
            if (square is > 0 and < 1)
                return x * Math.Sqrt(-2 * Portable.Log(square) / square);
        }
    }
}
