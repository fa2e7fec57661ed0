using MathNet.Numerics.Providers.LinearAlgebra;

namespace KernelGen.Numerics;

/// <summary>The eigenvalues of a symmetric matrix in rising order, and their unit vectors.</summary>
internal sealed record Eigensystem(double[] Values, double[][] Vectors)
{
    // MathNet's managed code needs only arithmetic and square roots, so unlike a native provider it is the same everywhere.
    public static Eigensystem Of(double[,] matrix)
    {
        int size = matrix.Rows();
        double[] vectors = new double[size * size];
        var values = new Complex[size];
        ManagedLinearAlgebraProvider.Instance.EigenDecomp(isSymmetric: true, size, matrix.Entries(), vectors, values, new double[size * size]);
        int[] rising = [.. Enumerable.Range(0, size).OrderBy(k => values[k].Real)];
        return new([.. rising.Select(k => values[k].Real)], [.. rising.Select(k => vectors.AsSpan(k * size, size).ToArray())]);
    }
}
