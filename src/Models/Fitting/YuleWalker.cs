using KernelGen.Inverse;

namespace KernelGen.Fitting;

/// <summary>The autoregression whose autocovariance is that of the series.</summary>
internal static class YuleWalker
{
    public static Estimate Fit(double[] series, int order)
    {
        double[] covariance = LagSums.Autocovariance(series, order), pairs = LagSums.Pairs(series, order);
        var schur = Schur.Solve(covariance);

        // With gaps each lag averages other pairs, and the result need not be positive definite. Plain sums always are.
        if (!schur.IsPositiveDefinite)
            schur = Schur.Solve(LagSums.Products(series, order));

        double[] reflections = new double[order];
        schur.Reflections.CopyTo(reflections, 0);
        double Taper(int lag) => 1 - (double)lag / series.Length;
        double ChanceVariance(int lag) => Taper(lag) * Taper(lag) / pairs[lag] * pairs[0] / (pairs[0] + 2);
        return new(covariance[0], reflections, [.. Enumerable.Range(1, order).Select(ChanceVariance)]);
    }
}
