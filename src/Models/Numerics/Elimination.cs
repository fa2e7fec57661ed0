using System.Runtime.CompilerServices;

namespace KernelGen.Numerics;

/// <summary>
/// Gaussian elimination of a complex matrix with partial pivoting, kept as the row operations that solve a system with it.
/// Zeros cost nothing, so a sparse matrix gives few operations.
/// </summary>
internal sealed class Elimination
{
    private readonly RowOperation[] _operations;

    private Elimination(RowOperation[] operations, Complex logDeterminant) => (_operations, LogDeterminant) = (operations, logDeterminant);

    /// <summary>Its imaginary part is known only up to whole turns.</summary>
    public Complex LogDeterminant { get; }

    /// <summary>The product of the pivots, with the sign of the swaps. It may overflow where its logarithm does not.</summary>
    public Complex Determinant => _operations.Aggregate(
        Complex.One, (product, operation) => operation.Target == operation.Source ? product / operation.Factor : Portable.Norm(operation.Factor) == 0 ? -product : product);

    /// <summary>The number of operations in one solve.</summary>
    public int Length => _operations.Length;

    /// <summary>Null if the matrix is singular or not finite.</summary>
    /// <param name="rows">The matrix, which is used up.</param>
    [MethodImpl(Vectors.HotLoop)]
    public static Elimination? Of(Complex[][] rows)
    {
        List<RowOperation> operations = [];
        Complex log = 0;
        for (int k = 0; k < rows.Length; k++)
        {
            int best = k;
            for (int i = k + 1; i < rows.Length; i++)
                best = Portable.Norm(rows[i][k]) > Portable.Norm(rows[best][k]) ? i : best;
            if (best != k)
            {
                (rows[k], rows[best]) = (rows[best], rows[k]);
                operations.Add(new(k, best, 0));
                log += new Complex(0, Math.PI);
            }

            Complex pivot = rows[k][k];
            if (!(Portable.Norm(pivot) is > 0 and <= double.MaxValue))
                return null;
            log += new Complex(Portable.Log(pivot.Modulus), pivot.Argument);
            ClearBelow(rows, k, operations);
        }

        for (int k = rows.Length - 1; k >= 0; k--)
        {
            for (int j = k + 1; j < rows.Length; j++)
            {
                if (Portable.Norm(rows[k][j]) != 0)
                    operations.Add(new(k, j, -rows[k][j]));
            }

            operations.Add(new(k, k, 1 / rows[k][k]));
        }

        return new([.. operations], log);
    }

    /// <summary>x ← matrix⁻¹·x, without allocating.</summary>
    [MethodImpl(Vectors.HotLoop)]
    public void Solve(Complex[] x)
    {
        foreach (RowOperation operation in _operations)
            Apply(x, operation.Target, operation.Source, operation.Factor);
    }

    /// <summary>X ← matrix⁻¹·X, where the two parts of X are given row by row.</summary>
    [MethodImpl(Vectors.HotLoop)]
    public void SolveColumns(double[] real, double[] imaginary, int columns)
    {
        foreach ((int target, int source, Complex factor) in _operations)
        {
            Span<double> re = real.AsSpan(target * columns, columns), im = imaginary.AsSpan(target * columns, columns);
            Span<double> sourceRe = real.AsSpan(source * columns, columns), sourceIm = imaginary.AsSpan(source * columns, columns);
            if (target == source || Portable.Norm(factor) != 0)
            {
                Combine(re, im, target == source ? 0 : 1, factor, sourceRe, sourceIm);
                continue;
            }

            for (int j = 0; j < columns; j++)
                (re[j], im[j], sourceRe[j], sourceIm[j]) = (sourceRe[j], sourceIm[j], re[j], im[j]);
        }
    }

    /// <summary>A row of the inverse.</summary>
    public Complex[] RowOfInverse(int row, int size) => RowsOfInverse(Vectors.Unit(size, row));

    /// <summary>A weighted sum of the rows of the inverse. The same operations solve the transposed system, if they are mirrored and run backwards.</summary>
    [MethodImpl(Vectors.HotLoop)]
    public Complex[] RowsOfInverse(double[] shares)
    {
        var x = new Complex[shares.Length];
        for (int i = 0; i < x.Length; i++)
            x[i] = shares[i];
        for (int i = _operations.Length - 1; i >= 0; i--)
            Apply(x, _operations[i].Source, _operations[i].Target, _operations[i].Factor);
        return x;
    }

    // row ← kept·row + factor·source, where the two may be the same.
    [MethodImpl(Vectors.HotLoop)]
    private static void Combine(Span<double> re, Span<double> im, double kept, Complex factor, Span<double> sourceRe, Span<double> sourceIm)
    {
        Span<Vector<double>> x = Vectors.Whole(re), y = Vectors.Whole(im), u = Vectors.Whole(sourceRe), v = Vectors.Whole(sourceIm);
        Vector<double> own = new(kept), a = new(factor.Real), b = new(factor.Imaginary);
        for (int k = 0; k < x.Length; k++)
            (x[k], y[k]) = (own * x[k] + (a * u[k] - b * v[k]), own * y[k] + (a * v[k] + b * u[k]));
        for (int j = x.Length * Vector<double>.Count; j < re.Length; j++)
        {
            (re[j], im[j]) = (
                kept * re[j] + (factor.Real * sourceRe[j] - factor.Imaginary * sourceIm[j]),
                kept * im[j] + (factor.Real * sourceIm[j] + factor.Imaginary * sourceRe[j]));
        }
    }

    [MethodImpl(Vectors.HotLoop)]
    private static void ClearBelow(Complex[][] rows, int k, List<RowOperation> operations)
    {
        for (int i = k + 1; i < rows.Length; i++)
        {
            Complex factor = Portable.Norm(rows[i][k]) == 0 ? 0 : -rows[i][k] / rows[k][k];
            if (Portable.Norm(factor) == 0)
                continue;
            operations.Add(new(i, k, factor));
            for (int j = k + 1; j < rows.Length; j++)
                rows[i][j] += factor * rows[k][j];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Apply(Complex[] x, int target, int source, Complex factor)
    {
        if (target == source)
            x[target] *= factor;
        else if (Portable.Norm(factor) != 0)
            x[target] += factor * x[source];
        else
            (x[target], x[source]) = (x[source], x[target]);
    }

    /// <summary>Adds Factor times one row to another, or scales a row if the two are the same. A factor of 0 swaps them.</summary>
    private readonly record struct RowOperation(int Target, int Source, Complex Factor);
}
