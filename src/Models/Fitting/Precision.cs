using KernelGen.Inverse;

namespace KernelGen.Fitting;

/// <summary>
/// The inverse covariance of a stretch of a stationary autoregression, times the variance of its noise. It is a band,
/// and constant along its diagonals except near the ends (the Gohberg–Semencul formula).
/// </summary>
internal sealed class Precision : IPrecision
{
    private readonly double[] _polynomial;

    // A row that is far from both ends, from Order places before the diagonal to Order places after it.
    private readonly double[] _row;

    public Precision(ReadOnlySpan<double> reflections, double variance)
    {
        var predictor = Predictor.Of(reflections);
        _polynomial = predictor.Polynomial.ToArray();
        Innovation = Math.Sqrt(variance * predictor.Error);
        _row = [.. Enumerable.Range(-Order, 2 * Order + 1).Select(distance => Overlap(Math.Abs(distance), 0, Order + 1))];
    }

    public int Order => _polynomial.Length - 1;

    public double Innovation { get; }

    /// <remarks>The stretch must be longer than the order.</remarks>
    public double At(int i, int j, int length)
    {
        int distance = j - i;
        if (distance > Order)
            return 0;
        return j >= Order && length - i > Order
            ? _row[Order + distance]
            : Overlap(distance, 0, i + 1) - Overlap(distance, length - j, Order + 1);
    }

    public double Times(int i, ReadOnlySpan<double> stretch)
    {
        if (i >= Order && stretch.Length - i > Order)
            return Vectors.Dot(_row, stretch.Slice(i - Order));

        double sum = 0;
        for (int j = Math.Max(0, i - Order); j < Math.Min(stretch.Length, i + Order + 1); j++)
            sum += At(Math.Min(i, j), Math.Max(i, j), stretch.Length) * stretch[j];
        return sum;
    }

    // Σ a_k a_{k+distance} over start ≤ k < end.
    private double Overlap(int distance, int start, int end)
    {
        int count = Math.Min(end, Order + 1 - distance) - start;
        return count <= 0 ? 0 : Vectors.Dot(_polynomial.AsSpan(start, count), _polynomial.AsSpan(start + distance));
    }
}
