using System.Runtime.CompilerServices;

namespace KernelGen.Numerics;

/// <summary>
/// Small dense matrices. The order of every sum is fixed, so all machines give the same bits. It is written here because a
/// program that only simulates must not load MathNet.
/// </summary>
internal static class Matrices
{
    public static double[,] Of(int rows, int columns, Func<int, int, double> entry)
    {
        double[,] matrix = new double[rows, columns];
        for (int i = 0; i < rows; i++)
        {
            for (int j = 0; j < columns; j++)
                matrix[i, j] = entry(i, j);
        }

        return matrix;
    }

    /// <summary>The matrix that has these entries, row by row.</summary>
    public static double[,] ByRows(int rows, double[] entries)
    {
        int columns = entries.Length / rows;
        return Of(rows, columns, (i, j) => entries[i * columns + j]);
    }

    public static double[,] Identity(int size) => Of(size, size, (i, j) => i == j ? 1 : 0);

    public static int Rows(this double[,] matrix) => matrix.GetLength(0);

    public static int Columns(this double[,] matrix) => matrix.GetLength(1);

    /// <summary>The entries, row by row.</summary>
    public static double[] Entries(this double[,] matrix)
    {
        double[] entries = new double[matrix.Length];
        Buffer.BlockCopy(matrix, 0, entries, 0, sizeof(double) * entries.Length);
        return entries;
    }

    /// <summary>The entries that are not zero, row by row.</summary>
    public static (int Row, int Column, double Value)[] Nonzero(this double[,] matrix) =>
        [.. matrix.Entries().Select((value, k) => (k / matrix.Columns(), k % matrix.Columns(), Value: value)).Where(entry => entry.Value != 0)];

    public static double[,] Transposed(this double[,] matrix) => Of(matrix.Columns(), matrix.Rows(), (i, j) => matrix[j, i]);

    public static double[,] Times(this double[,] matrix, double factor) => Of(matrix.Rows(), matrix.Columns(), (i, j) => factor * matrix[i, j]);

    public static double[,] Times(this double[,] left, double[,] right)
    {
        double[,] product = new double[left.Rows(), right.Columns()];
        product.AddProduct(1, left, right);
        return product;
    }

    /// <summary>matrix·matrixᵀ.</summary>
    public static double[,] Squared(this double[,] matrix) => matrix.Times(matrix.Transposed());

    /// <summary>target += factor·left·right.</summary>
    [MethodImpl(Vectors.HotLoop)]
    public static void AddProduct(this double[,] target, double factor, double[,] left, double[,] right)
    {
        int rows = left.Rows(), inner = left.Columns(), columns = right.Columns();
        for (int i = 0; i < rows; i++)
        {
            for (int k = 0; k < inner; k++)
            {
                double scale = factor * left[i, k];
                for (int j = 0; j < columns && scale != 0; j++)
                    target[i, j] += scale * right[k, j];
            }
        }
    }

    /// <summary>The lower Cholesky factor of a symmetric matrix, or null if that is not positive definite.</summary>
    public static double[,]? Cholesky(this double[,] matrix)
    {
        int size = matrix.Rows();
        double[] lower = new double[size * size];
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double rest = matrix[i, j] - Vectors.Dot(lower.AsSpan(i * size, j), lower.AsSpan(j * size));
                if (i == j && !(rest > 0))
                    return null;
                lower[i * size + j] = i == j ? Math.Sqrt(rest) : rest / lower[j * size + j];
            }
        }

        return ByRows(size, lower);
    }

    /// <summary>The inverse of a lower triangular matrix.</summary>
    public static double[,] InverseOfLower(this double[,] lower)
    {
        int size = lower.Rows();
        double[,] inverse = Identity(size);
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                for (int k = j; k < i; k++)
                    inverse[i, j] -= lower[i, k] * inverse[k, j];
                inverse[i, j] /= lower[i, i];
            }
        }

        return inverse;
    }

    /// <summary>The inverse of a symmetric matrix, or null if that is not positive definite.</summary>
    public static double[,]? InverseOfDefinite(this double[,] matrix) => matrix.Cholesky()?.InverseOfLower().Transposed().Squared();
}
