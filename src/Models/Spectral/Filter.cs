using System.Runtime.CompilerServices;

namespace KernelGen.Spectral;

/// <summary>From a series to the residuals of an autoregression, and back.</summary>
internal static class Filter
{
    private const int Block = 1024;

    /// <summary>x_n − Σ f_r x_(n−r), from n = order on. One that needs a value in a gap is NaN.</summary>
    public static double[] Residuals(double[] series, double[] coefficients)
    {
        double[] residuals = new double[series.Length - coefficients.Length];
        Apply(series, coefficients, residuals);
        return residuals;
    }

    /// <summary>The same into a given array, which may be the series itself. Returns the part that holds them.</summary>
    [MethodImpl(Vectors.HotLoop)]
    public static Span<double> Apply(double[] series, double[] coefficients, double[] residuals)
    {
        int order = coefficients.Length, count = series.Length - order;
        double[] buffer = new double[Block];
        for (int start = 0; start < count; start += Block)
        {
            Span<double> block = buffer.AsSpan(0, Math.Min(Block, count - start));
            series.AsSpan(start + order, block.Length).CopyTo(block);
            for (int lag = 1; lag <= order; lag++)
                Vectors.AddScaled(block, -coefficients[lag - 1], series.AsSpan(start + order - lag));
            block.CopyTo(residuals.AsSpan(start));
        }

        return residuals.AsSpan(0, count);
    }

    /// <summary>Runs the autoregression from rest, on the given input and in its place.</summary>
    [MethodImpl(Vectors.HotLoop)]
    public static void Drive(double[] values, double[] coefficients)
    {
        double[] reversed = [.. Enumerable.Reverse(coefficients)];
        for (int n = 1; n < values.Length && reversed.Length > 0; n++)
        {
            int reach = Math.Min(n, reversed.Length);
            values[n] += Vectors.Dot(reversed.AsSpan(reversed.Length - reach), values.AsSpan(n - reach));
        }
    }
}
