using System.Runtime.CompilerServices;

namespace KernelGen.Numerics;

/// <summary>A covariance as vectors whose outer products add up to it. The matrix itself would lose its small part to rounding.</summary>
internal static class SquareRoot
{
    // What has faded this far is set to zero, before it becomes subnormal and slow.
    private const double Negligible = 1e-100;

    /// <summary>Givens's rotations keep the covariance and make the vectors triangular, so that all but the first few vanish.</summary>
    [MethodImpl(Vectors.HotLoop)]
    public static void Compress(List<double[]> vectors, int size)
    {
        for (int row = 0; row < Math.Min(size, vectors.Count); row++)
        {
            double[] pivot = vectors[row];
            for (int j = row + 1; j < vectors.Count; j++)
            {
                double[] other = vectors[j];
                double length = Math.Sqrt(pivot[row] * pivot[row] + other[row] * other[row]);
                if (other[row] == 0 || length < Negligible)
                    continue;
                double cosine = pivot[row] / length, sine = other[row] / length;
                for (int i = row; i < size; i++)
                    (pivot[i], other[i]) = (cosine * pivot[i] + sine * other[i], cosine * other[i] - sine * pivot[i]);
            }

            for (int i = 0; i < size; i++)
                pivot[i] = i < row || Math.Abs(pivot[i]) < Negligible ? 0 : pivot[i];
        }

        if (vectors.Count > size)
            vectors.RemoveRange(size, vectors.Count - size);
    }
}
