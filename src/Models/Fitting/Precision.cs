using KernelGen.Inverse;

namespace KernelGen.Fitting;

/// <summary>The precision of one channel, by the Gohberg–Semencul formula.</summary>
internal sealed class Precision : BandPrecision
{
    private readonly double[] _polynomial;

    public Precision(ReadOnlySpan<double> reflections, double variance)
        : base(channels: 1, reflections.Length)
    {
        var predictor = Predictor.Of(reflections);
        _polynomial = predictor.Polynomial.ToArray();
        Innovation = Math.Sqrt(variance * predictor.Error);
    }

    protected override double Entry(int i, int j, int frames) => Overlap(j - i, 0, i + 1) - Overlap(j - i, frames - j, Order + 1);

    // Σ a_k a_{k+distance} over start ≤ k < end.
    private double Overlap(int distance, int start, int end)
    {
        int count = Math.Min(end, Order + 1 - distance) - start;
        return count <= 0 ? 0 : Vectors.Dot(_polynomial.AsSpan(start, count), _polynomial.AsSpan(start + distance));
    }
}
