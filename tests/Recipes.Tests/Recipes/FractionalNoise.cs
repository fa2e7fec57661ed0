namespace KernelGen.Tests.Recipes;

[MemoryProcess(timeStep: 1)]
[PrescribedCorrelation(Function = nameof(Correlation), Depth = 1e9)]
public partial class FractionalNoise
{
    const double Hurst = 0.8, P = 2 * Hurst;

    static double Correlation(double t)
    {
        if (t <= 8)
            return (Math.Pow(t + 1, P) - 2 * Math.Pow(t, P) + Math.Pow(Math.Abs(t - 1), P)) / 2;

        // That difference loses its digits at long lags, and its binomial series does not.
        double sum = 0, term = 1;
        for (int k = 2; k <= 16; k += 2)
        {
            term *= (P - k + 2) * (P - k + 1) / (k * (k - 1) * t * t);
            sum += term;
        }

        return sum * Math.Pow(t, P);
    }
}
