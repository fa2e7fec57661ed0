namespace KernelGen.Numerics;

/// <summary>
/// The least sum of squares inside a box, by Levenberg and Marquardt's method. MathNet's maps the box to an open space,
/// so it cannot end on a bound, where a variance that is absent lies. Parameters must be scaled to about 1.
/// </summary>
/// <param name="Lower">The least value of each parameter.</param>
/// <param name="Upper">The greatest.</param>
internal sealed record Marquardt(double[] Lower, double[] Upper)
{
    private const double Difference = 1e-6, LongestMove = 2;

    public int MostSteps { get; init; } = 60;

    /// <summary>A step that gains less ends the search.</summary>
    public double LeastGain { get; init; } = 1e-4;

    /// <summary>A further constraint. It is asked only about points that would be taken.</summary>
    public Func<double[], bool> Allows { get; init; } = _ => true;

    /// <summary>The derivatives of a function by each parameter.</summary>
    public static double[][] Jacobian(Func<double[], double[]> function, double[] point, double[] values) =>
    [
        .. point.Select((_, j) =>
        {
            double[] moved = [.. point];
            moved[j] += Difference;
            double[] column = function(moved);
            for (int i = 0; i < column.Length; i++)
                column[i] = Require.IsFinite(column[i]) ? (column[i] - values[i]) / Difference : 0;
            return column;
        }),
    ];

    /// <param name="residuals">NaN among them marks a point that is no use.</param>
    /// <param name="start">It is moved into the box.</param>
    public (double[] Point, double Squares) Minimise(Func<double[], double[]> residuals, double[] start)
    {
        double[] point = Inside(start), values = residuals(point);
        double squares = Vectors.Dot(values, values), damping = 1e-3, gain = double.PositiveInfinity;
        for (int step = 0; step < MostSteps && gain > LeastGain && Require.IsFinite(squares); step++)
        {
            double[][] jacobian = Jacobian(residuals, point, values);
            for (gain = 0; gain == 0 && damping < 1e8; damping *= gain > 0 ? 0.1 : 10)
            {
                double[] trial = Step(point, values, jacobian, damping), trialValues = residuals(trial);
                double trialSquares = Vectors.Dot(trialValues, trialValues);
                if (trialSquares < squares && Allows(trial))
                    (gain, point, values, squares) = (squares - trialSquares, trial, trialValues, trialSquares);
                else if (Math.Abs(trialSquares - squares) < LeastGain)
                    break;
            }
        }

        return (point, Require.IsFinite(squares) ? squares : double.PositiveInfinity);
    }

    private double[] Inside(double[] point) => [.. point.Select((x, j) => Math.Max(Lower[j], Math.Min(x, Upper[j])))];

    private double[] Step(double[] point, double[] values, double[][] jacobian, double damping)
    {
        // A parameter that the gradient presses against its bound stays there.
        double[][] columns = [.. jacobian.Select((column, j) =>
        {
            double[] damped = new double[values.Length + point.Length];
            double slope = Vectors.Dot(column, values);
            if (!(point[j] <= Lower[j] && slope > 0) && !(point[j] >= Upper[j] && slope < 0))
                column.CopyTo(damped, 0);
            damped[values.Length + j] = Math.Sqrt(damping * (Vectors.Dot(column, column) + 1));
            return damped;
        })];
        double[] fall = LeastSquares.Solve(columns, [.. values, .. new double[point.Length]]).Solution;
        double share = LongestMove / Math.Max(LongestMove, fall.Max(Math.Abs));
        return Inside([.. point.Select((x, j) => x - share * fall[j])]);
    }
}
