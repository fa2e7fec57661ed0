using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace KernelGen.Numerics;

/// <summary>Loops over spans with <see cref="Vector{T}"/>, which the compiler's own process has too.</summary>
internal static class Vectors
{
    /// <summary>
    /// AggressiveOptimization, which netstandard2.0 does not name. A build ends before the JIT would optimise unasked.
    /// </summary>
    public const MethodImplOptions HotLoop = (MethodImplOptions)512;

    /// <summary>The whole vectors at the start of a span; the caller handles what is left.</summary>
    public static Span<Vector<double>> Whole(Span<double> values) => MemoryMarshal.Cast<double, Vector<double>>(values);

    /// <inheritdoc cref="Whole(Span{double})"/>
    public static ReadOnlySpan<Vector<double>> Whole(ReadOnlySpan<double> values) =>
        MemoryMarshal.Cast<double, Vector<double>>(values);

    /// <summary>The vector that is 1 at one index and 0 elsewhere.</summary>
    public static double[] Unit(int length, int index) => [.. Enumerable.Range(0, length).Select(i => i == index ? 1.0 : 0)];

    /// <summary>Sets the numbers that have all but vanished to zero, before they become subnormal and slow.</summary>
    public static void DropFaded(double[] values)
    {
        for (int k = 0; k < values.Length; k++)
            values[k] = Math.Abs(values[k]) < 1e-250 ? 0 : values[k];
    }

    /// <summary>target += factor·source, over the target.</summary>
    [MethodImpl(HotLoop)]
    public static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        source = source.Slice(0, target.Length);
        Span<Vector<double>> sums = Whole(target);
        ReadOnlySpan<Vector<double>> terms = Whole(source).Slice(0, sums.Length);
        for (int k = 0; k < sums.Length; k++)
            sums[k] += factor * terms[k];
        for (int i = sums.Length * Vector<double>.Count; i < target.Length; i++)
            target[i] += factor * source[i];
    }

    /// <summary>The sum of the squares of the values that are not gaps.</summary>
    public static double Squares(ReadOnlySpan<double> series)
    {
        double sum = 0;
        foreach (double value in series)
            sum += double.IsNaN(value) ? 0 : value * value;
        return sum;
    }

    /// <summary>Takes an orthonormal basis out of a vector, twice over for the sake of rounding. Returns how much of each member it held.</summary>
    public static double[] TakeOut(double[] vector, IReadOnlyList<double[]> basis)
    {
        double[] shares = new double[basis.Count];
        for (int k = 0; k < 2 * basis.Count; k++)
        {
            double share = Dot(basis[k % basis.Count], vector);
            AddScaled(vector, -share, basis[k % basis.Count]);
            shares[k % basis.Count] += share;
        }

        return shares;
    }

    /// <summary>Σ x_i y_i over x. The order of summation is fixed, so every machine gives the same bits.</summary>
    [MethodImpl(HotLoop)]
    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        y = y.Slice(0, x.Length);
        double a = 0, b = 0, c = 0, d = 0;
        int i = 0;
        if (Vector<double>.Count == 4)
        {
            ReadOnlySpan<Vector<double>> left = Whole(x), right = Whole(y).Slice(0, left.Length);
            Vector<double> sums = Vector<double>.Zero;
            for (int k = 0; k < left.Length; k++)
                sums += left[k] * right[k];
            (a, b, c, d, i) = (sums[0], sums[1], sums[2], sums[3], 4 * left.Length);
        }

        for (; i + 3 < x.Length; i += 4)
        {
            a += x[i] * y[i];
            b += x[i + 1] * y[i + 1];
            c += x[i + 2] * y[i + 2];
            d += x[i + 3] * y[i + 3];
        }

        for (; i < x.Length; i++)
            a += x[i] * y[i];
        return a + b + (c + d);
    }
}
