using static KernelGen.Messages.Text;

namespace KernelGen.Channels;

/// <summary>Checks and factors the correlations between channels. A refusal's reason can stand as a build error.</summary>
internal static class CorrelationMatrix
{
    /// <summary>Correlations that differ by no more than this are the same but for rounding.</summary>
    public const double Rounding = 1e-9;

    private const string Argument = "correlation";

    // A user's entries may be off by this much, which is a few roundings in single precision.
    private const double SingleRounding = 1e-6;

    // A channel whose own share of the variance is smaller is a sum of the others.
    private const double LeastShare = 1e-12;

    /// <summary>The matrix in which all pairs have the same correlation.</summary>
    /// <exception cref="ArgumentException">So many channels cannot have it.</exception>
    public static double[,] Uniform(int channels, double correlation)
    {
        double least = -1.0 / (channels - 1);
        return correlation <= 1 && correlation >= least - LeastShare
            ? Matrices.Of(channels, channels, (i, j) => i == j ? 1 : correlation)
            : throw Require.Refuse(
                Argument,
                $"All pairs of {channels} channels can share a correlation only between {Round(TowardsZero(least))} and 1, but it is {correlation}. Any other matrix is not positive semidefinite.");
    }

    /// <summary>
    /// A user's matrix, made symmetric with ones on its diagonal. If rounding to single precision can explain a negative
    /// eigenvalue, the other entries are shrunk until that is 0.
    /// </summary>
    /// <exception cref="ArgumentException">An entry is off by more than such rounding.</exception>
    public static double[,] WithoutRounding(double[,] matrix)
    {
        Check(matrix, SingleRounding);
        int size = matrix.Rows();
        double[,] Shrunk(double divisor) => Matrices.Of(size, size, (i, j) => i == j ? 1 : Math.Max(-1, Math.Min((matrix[i, j] + matrix[j, i]) / 2, 1)) / divisor);
        double[,] symmetric = Shrunk(1);

        // Errors of the entries move an eigenvalue by at most their sum along a row.
        return TryFactor(symmetric) is null && -Eigensystem.Of(symmetric).Values[0] is var deficit && deficit <= size * SingleRounding
            ? Shrunk(1 + deficit + Rounding)
            : symmetric;
    }

    /// <summary>L with L·Lᵀ = the matrix. It has as many columns as the matrix has rank.</summary>
    /// <exception cref="ArgumentException">It is no correlation matrix.</exception>
    public static double[,] Factor(double[,] matrix)
    {
        Check(matrix, Rounding);
        return TryFactor(matrix) ?? throw Require.Refuse(
            Argument, $"The correlation matrix is not positive semidefinite, so no channels can have it. {ShrinkAdvice(Eigensystem.Of(matrix).Values[0])}");
    }

    /// <summary>The least eigenvalue of a matrix that is not positive semidefinite, and how to mend it, in two sentences.</summary>
    /// <param name="least">That eigenvalue.</param>
    /// <param name="margin">The advice also mends an eigenvalue that is larger by this factor.</param>
    public static string ShrinkAdvice(double least, double margin = 1) =>
        $"Its least eigenvalue is {Round(least, 3)}. Shrink the entries off the diagonal by a factor of {Round(TowardsZero(1 / (1 + margin * Math.Abs(least))))} or less.";

    private static double TowardsZero(double value) => Math.Truncate(value * 1e6) / 1e6;

    private static void Check(double[,] matrix, double rounding)
    {
        for (int i = 0; i < matrix.Rows(); i++)
        {
            if (!(Math.Abs(matrix[i, i] - 1) <= rounding))
            {
                throw Require.Refuse(
                    Argument,
                    $"A channel's correlation with itself is 1, but the entry ({i}, {i}) is {matrix[i, i]}. If these are covariances, divide each by the standard deviations of its two channels.");
            }

            for (int j = 0; j < i; j++)
            {
                if (!(Math.Abs(matrix[i, j]) <= 1 + rounding))
                    throw Require.Refuse(Argument, $"A correlation lies between -1 and 1, but the entry ({i}, {j}) is {matrix[i, j]}.");
                if (!(Math.Abs(matrix[i, j] - matrix[j, i]) <= rounding))
                {
                    string advice = matrix[i, j] == 0 || matrix[j, i] == 0 ? " If this is a triangle that was filled up with zeros, copy it to the other side of the diagonal." : "";
                    throw Require.Refuse(
                        Argument, $"The correlation matrix must be symmetric, but the entry ({j}, {i}) is {matrix[j, i]} and the entry ({i}, {j}) is {matrix[i, j]}.{advice}");
                }
            }
        }
    }

    // Without pivoting the factor is triangular, which halves the work of mixing. But it may break down near a singular matrix.
    private static double[,]? TryFactor(double[,] matrix) => TryFactor(matrix, pivots: false) ?? TryFactor(matrix, pivots: true);

    // Cholesky's method takes one column out of the matrix after another. Nothing but rounding may be left.
    private static double[,]? TryFactor(double[,] matrix, bool pivots)
    {
        int size = matrix.Rows();
        double[][] rest = [.. Enumerable.Range(0, size).Select(i => Enumerable.Range(0, size).Select(j => matrix[i, j]).ToArray())];
        List<int> left = [.. Enumerable.Range(0, size)];
        List<double[]> columns = [];
        while (left.Count > 0)
        {
            int pivot = pivots ? left.OrderByDescending(i => rest[i][i]).First() : left[0];
            double share = rest[pivot][pivot];
            if (share > LeastShare)
            {
                double[] column = new double[size];
                left.ForEach(i => column[i] = rest[pivot][i] / Math.Sqrt(share));
                left.ForEach(i => Vectors.AddScaled(rest[i], -column[i], column));
                columns.Add(column);
            }

            if (!left.TrueForAll(i => Math.Abs(rest[pivot][i]) <= Rounding))
                return null;
            left.Remove(pivot);
        }

        return Matrices.Of(size, columns.Count, (i, j) => columns[j][i]);
    }
}
