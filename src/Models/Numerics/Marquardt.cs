using System.Runtime.CompilerServices;

namespace KernelGen.Numerics;

/// <summary>
/// Levenberg and Marquardt's method: Gauss–Newton steps, which are damped until they lower the cost. MathNet's has no
/// p-norms, and maps a box to an open space, so it cannot end on a bound, where a variance that is absent lies.
/// </summary>
/// <typeparam name="TPoint">What is searched for. Its parameters must be scaled so that a change of 1 is a large one.</typeparam>
internal abstract class Marquardt<TPoint>(CancellationToken cancellation = default)
{
    // The damping falls after a step that succeeds, and rises after one that fails.
    private const double Fall = 0.15, Rise = 6, LeastDamping = 1e-15, MostDamping = 1e6;

    /// <summary>What is to be made small. Infinity or NaN marks a point that is no use.</summary>
    public abstract double Cost(TPoint point);

    /// <param name="point">Where to start.</param>
    /// <param name="mostSteps">The most steps to take.</param>
    /// <param name="damping">That of the first step.</param>
    /// <param name="patience">So many slow steps in a row end the search.</param>
    protected (TPoint Point, double Cost) Descend(TPoint point, int mostSteps, double damping, int patience)
    {
        double cost = Cost(point);
        for (int step = 0, slow = 0; step < mostSteps && slow < patience; step++)
        {
            (double[][] curvature, double[] descent) = NormalEquations(point);
            for (double before = cost; cost == before; damping = Math.Max(damping * (cost < before ? Fall : Rise), LeastDamping))
            {
                cancellation.ThrowIfCancellationRequested();
                if (damping > MostDamping)
                    return (point, cost);
                if (Solve(curvature, descent, damping) is not { } change)
                    continue;
                TPoint trial = Move(point, change);
                if (Cost(trial) is var lower && lower < cost && IsAllowed(trial))
                    (point, cost, slow) = (trial, lower, IsSlow(cost, lower) ? slow + 1 : 0);
            }
        }

        return (point, cost);
    }

    /// <summary>JᵀJ as its lower triangle, and −Jᵀr/divisor, from the columns of the Jacobian J and the residuals r.</summary>
    [MethodImpl(Vectors.HotLoop)]
    protected static (double[][] Curvature, double[] Descent) Products(double[][] slopes, double[] residuals, int divisor = 1)
    {
        double[][] curvature = new double[slopes.Length][];
        double[] descent = new double[slopes.Length];
        for (int i = 0; i < slopes.Length; i++)
        {
            curvature[i] = new double[i + 1];
            for (int j = 0; j <= i; j++)
                curvature[i][j] = Vectors.Dot(slopes[i], slopes[j]);
            descent[i] = -Vectors.Dot(slopes[i], residuals) / divisor;
        }

        return (curvature, descent);
    }

    protected abstract (double[][] Curvature, double[] Descent) NormalEquations(TPoint point);

    /// <summary>The point after a change of its parameters, which is cut short if it is long or leaves their bounds.</summary>
    protected abstract TPoint Move(TPoint point, double[] change);

    /// <summary>Whether a step from one cost to a lower one gains too little to go on.</summary>
    protected abstract bool IsSlow(double before, double after);

    /// <summary>A further constraint. It is asked only about points that would be taken.</summary>
    protected virtual bool IsAllowed(TPoint point) => true;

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
}
