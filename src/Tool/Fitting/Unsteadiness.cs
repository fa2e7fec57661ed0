using KernelGen.Fitting;
using KernelGen.Spectral;
using MathNet.Numerics.Distributions;

namespace KernelGen.Tool.Fitting;

/// <summary>A noise whose size changes along the record.</summary>
/// <remarks>
/// The errors of a short predictor are nearly independent, however slow the series is. Their size is compared between the parts of
/// the record by an analysis of variance. Its yardstick is the scatter of blocks within a part, so heavy tails and short bursts
/// raise no alarm.
/// </remarks>
/// <param name="Ratio">The root mean square in the roughest part over that in the calmest.</param>
/// <param name="Calmest">The number of the calmest part, from 1.</param>
/// <param name="Roughest">That of the roughest.</param>
internal sealed record Unsteadiness(double Ratio, int Calmest, int Roughest)
{
    public const int Parts = 8;

    private const int MostBlocksInAPart = 8, FewestInABlock = 3, MostOrder = 16, MostValuesForThePredictor = 1 << 16;

    // One Gaussian model is then off by at least 15% in some part.
    private const double LeastRatio = 4.0 / 3;

    /// <summary>Null if the noise is steady, or if there are too few values to tell.</summary>
    /// <param name="series">NaN is a gap.</param>
    /// <param name="level">The chance of a false alarm.</param>
    public static Unsteadiness? Find(ReadOnlySpan<double> series, double level)
    {
        ReadOnlySpan<double> errors = PredictionErrors(CentredSeries.Of(series).Values);
        int inAPart = Math.Min(MostBlocksInAPart, errors.Length / (Parts * FewestInABlock)), blocks = Parts * inAPart;
        if (inAPart < 2)
            return null;

        double[] squares = new double[blocks];
        for (int block = 0; block < blocks; block++)
        {
            ReadOnlySpan<double> own = errors[(int)((long)block * errors.Length / blocks)..(int)((block + 1L) * errors.Length / blocks)];
            squares[block] = KernelGen.Numerics.Vectors.Dot(own, own) / own.Length;
        }

        // The cube root of a mean square is close to Gaussian (Wilson and Hilferty, 1931).
        double[][] roots = [.. squares.Select(Math.Cbrt).Chunk(inAPart)];
        double[] means = [.. roots.Select(Enumerable.Average)], sizes = [.. squares.Chunk(inAPart).Select(part => Math.Sqrt(part.Average()))];
        double between = inAPart * means.Sum(mean => Math.Pow(mean - means.Average(), 2)) / (Parts - 1);
        double within = roots.Select((part, i) => part.Sum(root => Math.Pow(root - means[i], 2))).Sum() / (blocks - Parts);
        bool differs = between > within * FisherSnedecor.InvCDF(Parts - 1, blocks - Parts, 1 - level);
        int Part(double size) => Array.IndexOf(sizes, size) + 1;
        return differs && sizes.Max() > LeastRatio * sizes.Min() ? new(sizes.Max() / sizes.Min(), Part(sizes.Min()), Part(sizes.Max())) : null;
    }

    // They take the place of the values, without the gaps. An error needs an unbroken past, so many gaps keep the order low.
    private static ReadOnlySpan<double> PredictionErrors(double[] values)
    {
        int first = Array.FindIndex(values, double.IsFinite);
        double[] head = values[first..Math.Min(values.Length, first + MostValuesForThePredictor)];
        int known = head.Count(double.IsFinite);
        Estimate estimate = Burg.Fit(head, Math.Min(MostOrder, known / 2));
        int order = Math.Min(estimate.BestOrder(known), Math.Max(1, estimate.ChanceVariances.Count(chance => chance * known < 2)));
        Span<double> errors = Filter.Apply(values, KernelGen.Inverse.Predictor.Of(estimate.Bounded(order)).Coefficients(), values);
        int count = 0;
        foreach (double error in errors)
        {
            if (!double.IsNaN(error))
                errors[count++] = error;
        }

        return errors[..count];
    }
}
