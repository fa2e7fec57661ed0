namespace KernelGen.Spectral;

/// <summary>Whittle's likelihood of a spectrum, which is given as its mean over each band.</summary>
internal static class Whittle
{
    /// <summary>The parameters of the greatest likelihood near a start, and the deviance that is left.</summary>
    public static (double[] Point, double Deviance) Maximise(
        Band[] bands, Func<double[], double[]> spectrum, double[] start, BoxedSquares search) =>
        search.Minimise(point => Residuals(bands, spectrum(point)), start);

    /// <summary>From Fisher's information. A parameter that the others can stand in for has an infinite error.</summary>
    public static double[] StandardErrors(Band[] bands, Func<double[], double[]> spectrum, double[] point) =>
        StandardErrors(x => [.. spectrum(x).Select((power, i) => Math.Sqrt(bands[i].Freedom / 2) * Portable.Log(power))], point);

    /// <summary>The same where the information is the sum of the squared derivatives of some scores.</summary>
    public static double[] StandardErrors(Func<double[], double[]> scores, double[] point)
    {
        double[][] columns = BoxedSquares.Jacobian(scores, point, scores(point));
        return
        [
            .. columns.Select((column, j) =>
                1 / Math.Sqrt(LeastSquares.Solve([.. columns.Where((_, other) => other != j)], column).Residual)),
        ];
    }

    /// <summary>
    /// The standard error of √variance. Far from zero it is error/(2√variance). Near zero it is larger, so that the root
    /// stands no more errors from zero than the variance does.
    /// </summary>
    public static double ErrorOfRoot(double variance, double error) =>
        variance <= error ? Math.Sqrt(error) : error / (Math.Sqrt(variance) + Math.Sqrt(Math.Max(0, variance - 4 * error)));

    // Their squares add up to the deviance.
    private static double[] Residuals(Band[] bands, double[] expected)
    {
        double[] residuals = new double[bands.Length];
        for (int i = 0; i < bands.Length; i++)
            residuals[i] = Math.Sqrt(bands[i].Deviance(expected[i])) * (bands[i].Power > expected[i] ? 1 : -1);
        return residuals;
    }
}
