using System.Runtime.CompilerServices;

namespace KernelGen.Approximation;

/// <summary>
/// Minimises Σ|residual|^p by the method of Levenberg and Marquardt. The power 2 gives least squares, and a high one
/// comes close to the least greatest error.
/// </summary>
internal sealed class LeastPth(Probe[] probes, double unit, int power, CancellationToken cancellation)
{
    // A step that gains less than this share of the norm, twice in a row, ends the search.
    private const double LeastGain = 0.004;
    private const double LongestStep = 1.5, LeastDamping = 1e-15, MostDamping = 1e6;

    /// <summary>The p-norm of the residuals, or infinity if one is not a number.</summary>
    public double Norm(Approximant model)
    {
        double[] residuals = model.Residuals(probes, unit);
        double largest = Largest(residuals), sum = 0;
        foreach (double residual in residuals)
            sum += Raise(residual / largest, power);
        return Require.IsFinite(sum) ? largest * Portable.Pow(sum, 1.0 / power) : double.PositiveInfinity;
    }

    public Approximant Minimize(Approximant model, int mostSteps)
    {
        double norm = Norm(model), damping = unit * unit;
        for (int step = 0, slow = 0; step < mostSteps && slow < 2; step++)
        {
            (double[][] curvature, double[] descent) = NormalEquations(model);
            double[] parameters = model.Parameters;
            for (double before = norm; norm == before; damping = Math.Max(damping * (norm < before ? 0.15 : 6), LeastDamping))
            {
                cancellation.ThrowIfCancellationRequested();
                if (damping > MostDamping)
                    return model;
                if (Solve(curvature, descent, damping) is not { } change)
                    continue;
                Approximant trial = model.With(
                    [.. parameters.Select((value, i) => value + Math.Max(-LongestStep, Math.Min(change[i], LongestStep)))]);
                if (Norm(trial) is var lower && lower < norm)
                    (model, norm, slow) = (trial, lower, lower > (1 - LeastGain) * norm ? slow + 1 : 0);
            }
        }

        return model;
    }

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

    // Cholesky's method on the damped equations; null if rounding leaves them short of positive definite.
    [MethodImpl(Vectors.HotLoop)]
    private static double[]? Solve(double[][] curvature, double[] descent, double damping)
    {
        int size = descent.Length;
        double[][] factor = new double[size][];
        double[] solution = new double[size];
        for (int i = 0; i < size; i++)
        {
            double[] row = factor[i] = new double[i + 1];
            for (int j = 0; j < i; j++)
                row[j] = (curvature[i][j] - Vectors.Dot(row.AsSpan(0, j), factor[j])) / factor[j][j];
            double pivot = curvature[i][i] + damping * (curvature[i][i] + 1) - Vectors.Dot(row.AsSpan(0, i), row);
            if (!(pivot > 0))
                return null;
            row[i] = Math.Sqrt(pivot);
            solution[i] = (descent[i] - Vectors.Dot(row.AsSpan(0, i), solution)) / row[i];
        }

        for (int i = size - 1; i >= 0; i--)
        {
            solution[i] /= factor[i][i];
            for (int j = 0; j < i; j++)
                solution[j] -= factor[i][j] * solution[i];
        }

        return solution;
    }

    // Newton's step for Σ|r|^p is the least-squares step with the weights |r|^(p−2), divided by p − 1.
    [MethodImpl(Vectors.HotLoop)]
    private (double[][] Curvature, double[] Descent) NormalEquations(Approximant model)
    {
        double[][] slopes = new double[model.Parameters.Length][], curvature = new double[slopes.Length][];
        double[] residuals = model.Residuals(probes, unit, slopes), descent = new double[slopes.Length];
        double largest = Largest(residuals);
        for (int k = 0; k < residuals.Length; k++)
        {
            double weight = Raise(residuals[k] / largest, power / 2 - 1);
            residuals[k] *= weight;
            foreach (double[] column in slopes)
                column[k] *= weight;
        }

        for (int i = 0; i < slopes.Length; i++)
        {
            curvature[i] = new double[i + 1];
            for (int j = 0; j <= i; j++)
                curvature[i][j] = Vectors.Dot(slopes[i], slopes[j]);
            descent[i] = -Vectors.Dot(slopes[i], residuals) / (power - 1);
        }

        return (curvature, descent);
    }
}
