namespace Samples;

/// <summary>The generalised Langevin equation in equilibrium, solved without any noise.</summary>
internal static class Theory
{
    private const double Step = 0.025;

    /// <summary>Twice the double integral of the velocity's correlation.</summary>
    public static double MeanSquareDisplacement(double time)
    {
        double[] correlation = Correlation((int)Math.Round(time / Step));
        double sum = correlation.Select((value, n) => (time - n * Step) * value).Sum() - time * correlation[0] / 2;
        return 2 * Step * sum;
    }

    // Solves C′(t) = −∫μ(t − s) C(s) ds from C(0) = kT, by the trapezoid rule.
    private static double[] Correlation(int steps)
    {
        double[] friction = [.. Enumerable.Range(0, steps + 1).Select(n => 1 / Math.Sqrt(1 + n * Step))];
        double[] correlation = new double[steps + 1];
        correlation[0] = Bath.KT;
        double drag = 0, own = Step / 2 * friction[0];
        for (int n = 1; n <= steps; n++)
        {
            double earlier = friction[n] * correlation[0] / 2;
            for (int k = 1; k < n; k++)
                earlier += friction[n - k] * correlation[k];
            correlation[n] = (correlation[n - 1] - Step / 2 * (drag + Step * earlier)) / (1 + Step / 2 * own);
            drag = Step * earlier + own * correlation[n];
        }

        return correlation;
    }
}
