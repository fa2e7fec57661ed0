using System.Runtime.CompilerServices;

namespace KernelGen.Spectral;

/// <summary>The squared cosine transform of a series without gaps, in bands of equal logarithmic width.</summary>
/// <remarks>
/// The coefficients of the cosine transform are independent both for white noise and for a random walk, and do not depend
/// on the mean. So only the very ends are tapered, where a transient such as an instrument's warm-up would count double.
/// A long series gives its high frequencies from segments, and the rest from a copy at a quarter of the rate, and so on.
/// </remarks>
/// <param name="resolvesLines">Whether bands narrow around a line of the first series, so that a fit can find its frequency.</param>
internal sealed class CosinePeriodogram(bool resolvesLines)
{
    private const int LongestSegment = 1 << 15, BandsPerFactorE = 64, Thinning = 4, MostLines = 8, NearLine = 16;

    // A thinned copy is used below an eighth of its Nyquist frequency, where aliases are weakened by 1e-5 or more.
    private const int UsedShare = 8;

    // With more, a part of one segment is no great loss, and the rest get the length that is fastest.
    private const int ManySegments = 40;

    private const int TaperedShare = 64, ShortestTaper = 8;

    private readonly Dictionary<int, Dct> _transforms = [];
    private readonly Dictionary<int, int[]> _lines = [];

    /// <summary>From π/length up to the Nyquist frequency. Later series of the same length get the same bands.</summary>
    /// <param name="series">Its ends are tapered in place, which saves a copy, and then put back.</param>
    public Band[] Of(Span<double> series)
    {
        int taper = series.Length < TaperedShare * ShortestTaper ? 0 : series.Length / TaperedShare;
        double[] head = series.Slice(0, taper).ToArray(), tail = series.Slice(series.Length - taper).ToArray();
        Taper(series, taper);
        Band[] bands = OfTapered(series, taper);
        head.CopyTo(series);
        tail.CopyTo(series.Slice(series.Length - taper));
        return bands;
    }

    /// <summary>Lets the next series have bands around lines of its own.</summary>
    public void ForgetLines() => _lines.Clear();

    private Band[] OfTapered(ReadOnlySpan<double> series, int taper)
    {
        int total = series.Length;
        List<Band> bands = [];
        for (int stride = 1; ; stride *= Thinning, series = Thinned(series))
        {
            int segments = (series.Length - 1) / LongestSegment + 1, length = series.Length / segments;
            if (segments > ManySegments)
                (segments, length) = (series.Length / LongestSegment, LongestSegment);
            double[] sums = Squares(series, segments, length);
            int used = segments * length * stride;
            double kept = MeanWeight(2, taper, used, total), keptTwice = MeanWeight(4, taper, used, total);
            int first = segments == 1 ? 1 : length / (UsedShare * Thinning), end = stride == 1 ? length : length / UsedShare;
            if (!_lines.TryGetValue(stride, out int[]? lines))
                _lines[stride] = lines = resolvesLines ? Lines(sums, first, end, segments) : [];
            List<Band> level = [];
            for (int k = first, count; k < end; k += count)
            {
                int clear = lines.Aggregate(int.MaxValue, (most, line) => Math.Min(most, Math.Abs(line - k) / 3));
                count = Math.Max(1, Math.Min(clear, Math.Min(k / BandsPerFactorE, end - k)));

                // An even spread between these edges has the mean and variance of the band's frequencies.
                double spacing = Math.PI / length / stride, omega = (k + (count - 1) / 2.0) * spacing;
                double half = Math.Sqrt(count * count - 1) / 2 * spacing, freedom = count * segments;
                double power = sums.Skip(k).Take(count).Sum() / freedom * stride / Gain(omega, stride) / kept;

                // A steady line looks the same in every segment, so near it they count as one.
                freedom /= clear < NearLine ? segments : 1;
                level.Add(new(omega - half, omega + half, freedom * kept * kept / keptTwice, power));
            }

            bands.InsertRange(0, level);
            if (segments == 1)
            {
                // A power of exactly zero, as a series without noise can have, would have no likelihood.
                double least = 1e-30 * bands.Max(band => band.Power) + 1e-200;
                return [.. bands.Select(band => band with { Power = Math.Max(band.Power, least) })];
            }
        }
    }

    // The strongest coefficients that stand far above the median of their surroundings, and above all of them.
    private static int[] Lines(double[] sums, int first, int end, int segments)
    {
        double least = 2 + 100.0 / segments;
        List<(int Place, double Height)> lines = [];
        for (int k = Math.Max(first, 2 * BandsPerFactorE), count; k < end; k += count)
        {
            count = Math.Min(k / BandsPerFactorE, end - k);
            int reach = Math.Max(count, 16), from = k - reach;
            double[] around = sums.AsSpan(from, Math.Min(k + count + reach, sums.Length) - from).ToArray();
            int top = from + Array.IndexOf(around, around.Max());
            Array.Sort(around);
            if (top >= k && top < k + count && sums[top] > least * around[around.Length / 2])
                lines.Add((top, sums[top] / around[around.Length / 2]));
        }

        return [.. lines.OrderByDescending(line => line.Height).Take(MostLines).Select(line => line.Place)];
    }

    // The weights 1, 3, 5, 7, 7, 5, 3, 1, with the series mirrored at its ends as the cosine transform mirrors it.
    [MethodImpl(Vectors.HotLoop)]
    private static double[] Thinned(ReadOnlySpan<double> series)
    {
        double[] thinned = new double[series.Length / Thinning];
        for (int i = 0, t = 0; i < thinned.Length; i++, t += Thinning)
        {
            double before = i == 0 ? 3 * series[0] + series[1] : 3 * series[t - 1] + series[t - 2];
            double after = i + 1 == thinned.Length ? 3 * series[t + 3] + series[t + 2] : 3 * series[t + 4] + series[t + 5];
            thinned[i] = (before + after + 5 * (series[t] + series[t + 3]) + 7 * (series[t + 1] + series[t + 2])) / 32;
        }

        return thinned;
    }

    // The share of the power at a frequency that those weights have let through.
    private static double Gain(double omega, int stride)
    {
        double gain = 1;
        for (int step = 1; step < stride; step *= Thinning)
            gain *= Portable.Pow(Portable.Cos(omega * step / 2), 6) * Portable.Pow(Portable.Cos(omega * step), 4);
        return gain;
    }

    // The taper's weight at a share of its length.
    private static double Weight(double share) => (1 - Portable.Cos(Math.PI * share)) / 2;

    // The mean of a power of the weights. The values that are used may stop short of the taper at the end, or within it.
    private static double MeanWeight(int power, int taper, int used, int total)
    {
        const int Nodes = 200;
        double Lost(double from) => (1 - from) * taper
            * Enumerable.Range(0, Nodes).Average(i => 1 - Portable.Pow(Weight(from + (1 - from) * (i + 0.5) / Nodes), power));
        return taper == 0 ? 1 : 1 - (Lost(0) + Lost(Math.Min(1, (double)(total - used) / taper))) / used;
    }

    // Each end fades to its own mean, since a step to the mean of the whole series would leak. That mean is taken under
    // Hann's window, or an oscillation would leak into it, and from there into the lowest frequencies.
    private static void Taper(Span<double> values, int taper)
    {
        foreach ((int end, int direction) in ((int, int)[])[(0, 1), (values.Length - 1, -1)])
        {
            double sum = 0;
            for (int i = 0; i < taper; i++)
                sum += Weight(2 * (i + 0.5) / taper) * values[end + direction * i];
            for (int i = 0; i < taper; i++)
                values[end + direction * i] += (1 - Weight((i + 0.5) / taper)) * (2 * sum / taper - values[end + direction * i]);
        }
    }

    private double[] Squares(ReadOnlySpan<double> series, int segments, int length)
    {
        if (!_transforms.TryGetValue(length, out Dct? transform))
            _transforms[length] = transform = new(length);
        double[] sums = new double[length];
        for (int i = 0; i < segments; i += 2)
            transform.AddSquares(series.Slice(i * length), i + 1 < segments ? series.Slice((i + 1) * length) : [], sums);
        return sums;
    }
}
