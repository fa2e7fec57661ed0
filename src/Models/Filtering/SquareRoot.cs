using System.Runtime.CompilerServices;

namespace KernelGen.Filtering;

/// <summary>Givens's rotation of two unknowns.</summary>
internal readonly record struct Rotation(int First, int Second, double Cosine, double Sine);

/// <summary>A covariance as vectors whose outer products add up to it.</summary>
internal static class SquareRoot
{
    // What has faded this far is set to zero, before it becomes subnormal and slow.
    private const double Faded = 1e-100;

    // The square of a vector that is far below the rounding of one step's noise, whose variance is 1.
    private const double Negligible = 1e-40;

    /// <summary>Rotations keep the covariance and make the vectors triangular. Those that vanish are dropped.</summary>
    /// <param name="vectors">The vectors.</param>
    /// <param name="size">How many numbers of each are in use.</param>
    /// <param name="sampler">Is told what was done.</param>
    [MethodImpl(Vectors.HotLoop)]
    public static void Compress(List<double[]> vectors, int size, BackwardSampler? sampler)
    {
        if (vectors.Count == 0)
            return;
        List<Rotation>? rotations = sampler is null ? null : [];
        for (int row = 0; row < Math.Min(size, vectors.Count); row++)
        {
            double[] pivot = vectors[row];
            for (int j = row + 1; j < vectors.Count; j++)
            {
                double[] other = vectors[j];
                double length = Math.Sqrt(pivot[row] * pivot[row] + other[row] * other[row]);
                if (other[row] == 0 || length < Faded)
                    continue;

                // After an overflow, NaN must reach the result. Dividing by infinity would give zeros.
                length = double.IsInfinity(length) ? double.NaN : length;
                double cosine = pivot[row] / length, sine = other[row] / length;
                for (int i = row; i < size; i++)
                    (pivot[i], other[i]) = (cosine * pivot[i] + sine * other[i], cosine * other[i] - sine * pivot[i]);
                rotations?.Add(new(row, j, cosine, sine));
            }

            for (int i = 0; i < size; i++)
                pivot[i] = i < row || Math.Abs(pivot[i]) < Faded ? 0 : pivot[i];
        }

        bool[] kept = new bool[vectors.Count];
        for (int j = kept.Length - 1; j >= 0; j--)
        {
            kept[j] = j < size && !(Vectors.Dot(vectors[j].AsSpan(0, size), vectors[j]) < Negligible);
            if (!kept[j])
                vectors.RemoveAt(j);
        }

        sampler?.AddCompression([.. rotations!], kept);
    }
}
