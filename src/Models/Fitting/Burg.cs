using KernelGen.Inverse;

namespace KernelGen.Fitting;

/// <summary>
/// Burg's method: each reflection coefficient minimises the forward and backward prediction errors together. The
/// stretches of a broken series share their sums (de Waele and Broersen, IEEE Trans. Signal Process. 48, 2000).
/// </summary>
/// <remarks>
/// Away from the ends of a stretch, those sums are quadratic forms in the lag sums. So a long series is replaced by its
/// ends and the lag sums that the rest adds, which takes one FFT pass instead of one pass for each order.
/// </remarks>
internal static class Burg
{
    // Lag sums are good to about 1e-16, so up to this condition the coefficients keep seven digits.
    private const double MostCondition = 1e9;

    private const long LeastWorkForLagSums = 1 << 20;

    public static Estimate Fit(double[] series, int order)
    {
        Stretch[] stretches = Stretch.Of(series);
        double[] reflections = FromLagSums(series, stretches, order) ?? Reflections(series, stretches, order, null)!;

        // Order k has one error for each value of a stretch but its first k.
        double[] chanceVariances = new double[order];
        int[] longer = new int[order + 1];
        foreach (Stretch stretch in stretches)
            longer[Math.Min(stretch.Length - 1, order)]++;
        double known = stretches.Sum(stretch => stretch.Length), errors = known;
        for (int k = 0, left = stretches.Length; k < order; left -= longer[k++])
            chanceVariances[k] = 1 / ((errors -= left) + 1);
        return new(Vectors.Squares(series) / known, reflections, chanceVariances);
    }

    private static double[]? FromLagSums(double[] series, Stretch[] stretches, int order)
    {
        // Lag sums pay only for long stretches, and are right only if no pair reaches from one stretch into the next.
        if ((long)series.Length * order < LeastWorkForLagSums || order < 8
            || 12L * order * stretches.Length > series.Length
            || stretches.Skip(1).Where((stretch, i) => stretch.Start - stretches[i].End < order).Any())
        {
            return null;
        }

        double[] ends = [.. stretches.SelectMany(stretch => Ends(series, stretch, order))];
        double[] whole = LagSums.Products(series, order), own = LagSums.Products(ends, order);
        return Reflections(ends, Stretch.Of(ends), order, [.. whole.Select((sum, lag) => sum - own[lag])]);
    }

    // The first and last values of a stretch, joined, and a gap to keep the next stretch out of reach.
    private static IEnumerable<double> Ends(double[] series, Stretch stretch, int order)
    {
        int first = Math.Min(order, stretch.Length), last = Math.Min(order, stretch.Length - first);
        return new ArraySegment<double>(series, stretch.Start, first)
            .Concat(new ArraySegment<double>(series, stretch.End - last, last))
            .Concat(Enumerable.Repeat(double.NaN, order));
    }

    // Null if there are lag sums, and they have too few digits for this series.
    private static double[]? Reflections(double[] series, Stretch[] stretches, int order, double[]? lagSums)
    {
        var lattice = new ErrorLattice(series, stretches);
        var predictor = new Predictor(order);
        double[] reflections = new double[order];

        // filtered[order + t] is Σ a_j lagSums[|t − j|].
        double[] filtered =
            lagSums is null ? [] : [.. Enumerable.Range(-order, 2 * order + 1).Select(t => lagSums[Math.Abs(t)])];
        double[] mirror = [.. filtered];
        for (int k = 1; k <= order && predictor.Error > Estimate.LeastError; k++)
        {
            (double cross, double power) = lattice.Raise(k == 1 ? 0 : reflections[k - 2]);
            for (int j = 0; j < k && lagSums is not null; j++)
            {
                cross += predictor.Polynomial[j] * filtered[order + k - j];
                power += 2 * predictor.Polynomial[j] * filtered[order + j];
            }

            double reflection = reflections[k - 1] = power > 0 ? 2 * cross / power : 0;
            predictor.Raise(reflection);
            if (lagSums is null)
                continue;
            if (predictor.Condition is not (> 0 and < MostCondition))
                return null;
            Predictor.Reflect(filtered.AsSpan(k), mirror, reflection);
        }

        return reflections;
    }
}
