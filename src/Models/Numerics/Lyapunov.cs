namespace KernelGen.Numerics;

/// <summary>
/// The stationary covariance of x ← A·x + noise, where the noise enters x₀ alone, by Smith's doubling (SIAM J. Appl.
/// Math. 16, 1968). It runs in double-double, because the eigenvalues of A may lie within 1e-15 of the unit circle.
/// </summary>
internal static class Lyapunov
{
    // 2⁶⁰ steps: a mode that is still there then cannot be told from a marginal one in double precision.
    private const int MostDoublings = 60;

    /// <summary>The covariance's lower Cholesky factor, row by row, or null if there is no stationary law.</summary>
    public static double[]? Factor(DoubleDouble[,] transition, double noiseVariance, CancellationToken cancellation)
    {
        int size = transition.GetLength(0);
        var covariance = new DoubleDouble[size, size];
        covariance[0, 0] = noiseVariance;
        for (int doubling = 0; doubling < MostDoublings; doubling++)
        {
            cancellation.ThrowIfCancellationRequested();
            DoubleDouble[,] half = Multiply(transition, covariance, transposeRight: true);
            DoubleDouble[,] later = Multiply(half, transition, transposeRight: true);
            for (int i = 0; i < size; i++)
            {
                for (int j = 0; j < size; j++)
                    covariance[i, j] += later[i, j];
            }

            transition = Multiply(transition, transition, transposeRight: false);
            double norm = transition.Cast<DoubleDouble>().Sum(entry => Math.Abs(entry.High));
            if (norm < 1e-30)
                return Cholesky(covariance);
            if (!(norm < 1e60))
                break;
        }

        return null;
    }

    // A member that the earlier ones fix, to rounding, keeps a zero column.
    private static double[] Cholesky(DoubleDouble[,] covariance)
    {
        int size = covariance.GetLength(0);
        var factor = new DoubleDouble[size, size];
        for (int j = 0; j < size; j++)
        {
            for (int i = j; i < size; i++)
            {
                DoubleDouble rest = covariance[i, j];
                for (int k = 0; k < j; k++)
                    rest -= factor[i, k] * factor[j, k];
                if (i == j && rest.High <= 1e-22 * covariance[j, j].High)
                    break;
                factor[i, j] = i == j ? rest.Sqrt() : rest / factor[j, j];
            }
        }

        return [.. factor.Cast<DoubleDouble>().Select(entry => entry.High)];
    }

    public static DoubleDouble[,] Multiply(DoubleDouble[,] left, DoubleDouble[,] right, bool transposeRight)
    {
        int size = left.GetLength(0);
        var product = new DoubleDouble[size, size];
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < size; j++)
            {
                for (int k = 0; k < size; k++)
                    product[i, j] += left[i, k] * (transposeRight ? right[j, k] : right[k, j]);
            }
        }

        return product;
    }
}
