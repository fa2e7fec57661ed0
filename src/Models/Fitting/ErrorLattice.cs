using System.Runtime.CompilerServices;
using KernelGen.Inverse;

namespace KernelGen.Fitting;

/// <summary>The forward and backward prediction errors of the stretches of a series, raised order by order.</summary>
internal sealed class ErrorLattice(double[] series, Stretch[] stretches)
{
    // Each place in a block has sums of its own, so their order is the same at every vector width.
    private const int Block = 256;

    private readonly double[] _forward = [.. series], _backward = [.. series];
    private readonly double[] _cross = new double[Block], _power = new double[Block];
    private int _order = -1;

    /// <summary>
    /// Applies a reflection (0 in the first call), and returns Σ e(t)·b(t−1) and Σ e(t)² + b(t−1)² for the next.
    /// </summary>
    [MethodImpl(Vectors.HotLoop)]
    public (double Cross, double Power) Raise(double reflection)
    {
        _order++;
        Array.Clear(_cross, 0, Block);
        Array.Clear(_power, 0, Block);
        foreach (Stretch stretch in stretches)
        {
            if (stretch.Length <= _order + 1)
                continue;

            // Both jobs are done in one sweep, while a block is in the cache.
            Span<double> forward = _forward.AsSpan(stretch.Start + _order, stretch.Length - _order);
            Span<double> backward = _backward.AsSpan(stretch.Start, forward.Length);
            for (int start = 0; start < forward.Length; start += Block)
            {
                int end = Math.Min(start + Block, forward.Length), first = Math.Max(start, 1);
                Predictor.Reflect(forward.Slice(start, end - start), backward.Slice(start), reflection);
                Accumulate(forward.Slice(first, end - first), backward.Slice(first - 1));
            }
        }

        return (_cross.Sum(sum => sum), _power.Sum(sum => sum));
    }

    [MethodImpl(Vectors.HotLoop)]
    private void Accumulate(Span<double> forward, Span<double> backward)
    {
        Span<Vector<double>> e = Vectors.Whole(forward), b = Vectors.Whole(backward).Slice(0, e.Length);
        Span<Vector<double>> cross = Vectors.Whole(_cross.AsSpan()), power = Vectors.Whole(_power.AsSpan());
        for (int i = 0; i < e.Length; i++)
        {
            cross[i] += e[i] * b[i];
            power[i] += e[i] * e[i] + b[i] * b[i];
        }

        for (int i = e.Length * Vector<double>.Count; i < forward.Length; i++)
        {
            _cross[i] += forward[i] * backward[i];
            _power[i] += forward[i] * forward[i] + backward[i] * backward[i];
        }
    }
}
