using System.Runtime.CompilerServices;

namespace KernelGen.Approximation;

/// <summary>Minimises Σ|residual|^p. The power 2 gives least squares, and a high one comes close to the minimax error.</summary>
internal sealed class LeastPth(Probe[] probes, double unit, int power, CancellationToken cancellation) : Marquardt<Approximant>(cancellation)
{
    // A step that gains less than this share of the norm, twice in a row, ends the search.
    private const double LeastGain = 0.004;
    private const double LongestStep = 1.5;

    /// <summary>The p-norm of the residuals, or infinity if one is not a number.</summary>
    public override double Cost(Approximant point)
    {
        double[] residuals = point.Residuals(probes, unit);
        double largest = Largest(residuals), sum = 0;
        foreach (double residual in residuals)
            sum += Raise(residual / largest, power);
        return Require.IsFinite(sum) ? largest * Portable.Pow(sum, 1.0 / power) : double.PositiveInfinity;
    }

    public Approximant Minimize(Approximant model, int mostSteps) => Descend(model, mostSteps, damping: unit * unit, patience: 2).Point;

    // Newton's step for Σ|r|^p is the least-squares step with the weights |r|^(p−2), divided by p − 1.
    [MethodImpl(Vectors.HotLoop)]
    protected override (double[][] Curvature, double[] Descent) NormalEquations(Approximant point)
    {
        double[][] slopes = new double[point.Parameters.Length][];
        double[] residuals = point.Residuals(probes, unit, slopes);
        double largest = Largest(residuals);
        for (int k = 0; k < residuals.Length; k++)
        {
            double weight = Raise(residuals[k] / largest, power / 2 - 1);
            residuals[k] *= weight;
            foreach (double[] column in slopes)
                column[k] *= weight;
        }

        return Products(slopes, residuals, divisor: power - 1);
    }

    protected override Approximant Move(Approximant point, double[] change) =>
        point.With([.. point.Parameters.Select((value, i) => value + Math.Max(-LongestStep, Math.Min(change[i], LongestStep)))]);

    protected override bool IsSlow(double before, double after) => after > (1 - LeastGain) * before;

    private static double Largest(double[] residuals)
    {
        double largest = 1e-300;
        foreach (double residual in residuals)
            largest = Math.Max(largest, Math.Abs(residual));
        return largest;
    }

    private static double Raise(double value, int exponent)
    {
        double result = 1;
        for (; exponent > 0; exponent /= 2, value *= value)
            result *= exponent % 2 == 1 ? value : 1;

        // Their products would be slow subnormal numbers.
        return Math.Abs(result) < 1e-30 ? 0 : result;
    }
}
