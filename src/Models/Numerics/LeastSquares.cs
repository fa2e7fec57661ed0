namespace KernelGen.Numerics;

/// <summary>
/// Small least-squares problems by modified Gram–Schmidt. A column that adds nothing gets the coefficient 0. It is
/// written here because starting a run-time simulator must not load MathNet.
/// </summary>
internal static class LeastSquares
{
    /// <summary>Finds the x for which Σ x_j columns_j is nearest to the target.</summary>
    /// <returns>x, the squared length of what is left, and the diagonal of R in columns = QR.</returns>
    public static (double[] Solution, double Residual, double[] Diagonal) Solve(
        double[][] columns, double[] target, CancellationToken cancellation = default)
    {
        int count = columns.Length;
        double[][] q = [.. columns.Append(target).Select(column => column.ToArray())];
        double[,] r = new double[count, count + 1];
        double[] diagonal = new double[count];
        for (int j = 0; j < count; j++)
        {
            cancellation.ThrowIfCancellationRequested();
            double square = Vectors.Dot(q[j], q[j]);
            if (!(square > 1e-28 * Vectors.Dot(columns[j], columns[j])))
                continue;
            diagonal[j] = Math.Sqrt(square);
            for (int k = j + 1; k <= count; k++)
            {
                r[j, k] = Vectors.Dot(q[j], q[k]) / square;
                Vectors.AddScaled(q[k], -r[j, k], q[j]);
            }
        }

        double[] solution = new double[count];
        for (int j = count - 1; j >= 0; j--)
        {
            solution[j] = r[j, count];
            for (int k = j + 1; k < count; k++)
                solution[j] -= r[j, k] * solution[k];
        }

        return (solution, Vectors.Dot(q[count], q[count]), diagonal);
    }
}
