namespace KernelGen.Numerics;

/// <summary>The least sum of squares inside a box.</summary>
/// <param name="Lower">The least value of each parameter.</param>
/// <param name="Upper">The greatest.</param>
internal sealed record BoxedSquares(double[] Lower, double[] Upper)
{
    private const double Difference = 1e-6, LongestMove = 2, FirstDamping = 1e-3;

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
    public (double[] Point, double Squares) Minimise(Func<double[], double[]> residuals, double[] start) => new Search(this, residuals).From(start);

    private sealed class Search(BoxedSquares box, Func<double[], double[]> residuals) : Marquardt<(double[] X, double[] Residuals)>
    {
        public (double[] Point, double Squares) From(double[] start)
        {
            (double[] X, double[] Residuals) first = At(start);
            ((double[] point, _), double squares) = Descend(first, Require.IsFinite(Cost(first)) ? box.MostSteps : 0, FirstDamping, patience: 1);
            return (point, Require.IsFinite(squares) ? squares : double.PositiveInfinity);
        }

        public override double Cost((double[] X, double[] Residuals) point) => Vectors.Dot(point.Residuals, point.Residuals);

        protected override (double[][] Curvature, double[] Descent) NormalEquations((double[] X, double[] Residuals) point)
        {
            // A parameter that the gradient presses against its bound stays there.
            double[][] slopes = Jacobian(residuals, point.X, point.Residuals);
            for (int j = 0; j < slopes.Length; j++)
            {
                if (Vectors.Dot(slopes[j], point.Residuals) > 0 ? point.X[j] <= box.Lower[j] : point.X[j] >= box.Upper[j])
                    slopes[j].AsSpan().Clear();
            }

            return Products(slopes, point.Residuals);
        }

        protected override (double[] X, double[] Residuals) Move((double[] X, double[] Residuals) point, double[] change)
        {
            double share = LongestMove / Math.Max(LongestMove, change.Max(Math.Abs));
            return At(point.X.Select((x, j) => x + share * change[j]));
        }

        protected override bool IsSlow(double before, double after) => before - after <= box.LeastGain;

        protected override bool IsAllowed((double[] X, double[] Residuals) point) => box.Allows(point.X);

        private (double[] X, double[] Residuals) At(IEnumerable<double> point)
        {
            double[] inside = [.. point.Select((x, j) => Math.Max(box.Lower[j], Math.Min(x, box.Upper[j])))];
            return (inside, residuals(inside));
        }
    }
}
