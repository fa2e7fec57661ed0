using System.Numerics;
using System.Runtime.CompilerServices;
using KernelGen.Numerics;
using MathNet.Numerics;

namespace KernelGen.Fitting;

/// <summary>Tests whether the residuals of a fit are white (Ljung and Box, Biometrika 65, 1978).</summary>
internal static class LjungBox
{
    private const int Block = 1024;

    /// <summary>The p-value, or 1 if there are too few residuals to tell.</summary>
    public static double PValue(double[] series, double[] coefficients)
    {
        double[] residuals = Residuals(series, coefficients);
        double sum = 0;
        int count = 0, order = coefficients.Length;
        foreach (double residual in residuals)
        {
            if (!double.IsNaN(residual))
                (sum, count) = (sum + residual, count + 1);
        }

        // The fit has used up one degree of freedom for each coefficient, so the lags must reach well past the order.
        int lags = Math.Max(order + 1, Math.Min(2 * order + 20, count / 4));
        if (lags >= count)
            return 1;

        for (int i = 0; i < residuals.Length; i++)
            residuals[i] -= sum / count;
        double[] products = LagSums.Products(residuals, lags), pairs = LagSums.Pairs(residuals, lags);
        int[] seen = [.. Enumerable.Range(1, lags).Where(lag => pairs[lag] > 0)];
        if (seen.Length <= order || products[0] <= 0)
            return 1;

        double statistic = count * (count + 2.0) * seen.Sum(lag => Math.Pow(products[lag] / products[0], 2) / pairs[lag]);
        return SpecialFunctions.GammaUpperRegularized((seen.Length - order) / 2.0, statistic / 2);
    }

    // A residual that needs a value in a gap comes out as NaN.
    [MethodImpl(Vectors.HotLoop)]
    private static double[] Residuals(double[] series, double[] coefficients)
    {
        int order = coefficients.Length;
        double[] residuals = series.AsSpan(order).ToArray();
        for (int start = 0; start < residuals.Length; start += Block)
        {
            Span<double> block = residuals.AsSpan(start, Math.Min(Block, residuals.Length - start));
            Span<Vector<double>> whole = Vectors.Whole(block);
            for (int lag = 1; lag <= order; lag++)
            {
                Span<double> past = series.AsSpan(start + order - lag, block.Length);
                Span<Vector<double>> wholePast = Vectors.Whole(past).Slice(0, whole.Length);
                Vector<double> coefficient = new(coefficients[lag - 1]);
                for (int i = 0; i < whole.Length; i++)
                    whole[i] -= coefficient * wholePast[i];
                for (int i = whole.Length * Vector<double>.Count; i < block.Length; i++)
                    block[i] -= coefficients[lag - 1] * past[i];
            }
        }

        return residuals;
    }
}
