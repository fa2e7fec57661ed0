namespace KernelGen.Fitting.Joint;

/// <summary>The forward errors e and the backward errors b of the stretches of several series, raised order by order.</summary>
internal sealed class JointLattice(double[][] channels, Stretch[] stretches)
{
    // So many rows of all channels stay in the cache while every pair of them is worked on.
    private const int Block = 512;

    // Place t of a stretch holds e(t), and b(t + order). So the two that a reflection joins lie one order apart.
    private readonly double[][] _forward = [.. channels.Select(channel => channel.ToArray())];
    private readonly double[][] _backward = [.. channels.Select(channel => channel.ToArray())];
    private readonly double[][] _before = [.. channels.Select(_ => new double[Block])];
    private int _order;

    /// <summary>Σ e(t)·e(t)ᵀ, Σ b(t−1)·b(t−1)ᵀ and Σ e(t)·b(t−1)ᵀ.</summary>
    public (double[,] Forward, double[,] Backward, double[,] Cross) Sums()
    {
        int size = channels.Length;
        double[,] forward = new double[size, size], backward = new double[size, size], cross = new double[size, size];
        foreach ((int early, int late, int count) in Blocks())
        {
            for (int i = 0; i < size; i++)
            {
                ReadOnlySpan<double> e = _forward[i].AsSpan(late, count), b = _backward[i].AsSpan(early, count);
                for (int j = 0; j < size; j++)
                    cross[i, j] += Vectors.Dot(e, _backward[j].AsSpan(early));
                for (int j = 0; j <= i; j++)
                {
                    forward[j, i] = forward[i, j] += Vectors.Dot(e, _forward[j].AsSpan(late));
                    backward[j, i] = backward[i, j] += Vectors.Dot(b, _backward[j].AsSpan(early));
                }
            }
        }

        return (forward, backward, cross);
    }

    /// <summary>e(t) becomes e(t) − forward·b(t−1), and b(t) becomes b(t−1) − backward·e(t).</summary>
    public void Raise(double[,] forward, double[,] backward)
    {
        foreach ((int early, int late, int count) in Blocks())
        {
            for (int i = 0; i < channels.Length; i++)
            {
                Array.Copy(_forward[i], late, _before[i], 0, count);
                for (int j = 0; j < channels.Length; j++)
                    Vectors.AddScaled(_forward[i].AsSpan(late, count), -forward[i, j], _backward[j].AsSpan(early));
            }

            for (int i = 0; i < channels.Length; i++)
            {
                for (int j = 0; j < channels.Length; j++)
                    Vectors.AddScaled(_backward[i].AsSpan(early, count), -backward[i, j], _before[j]);
            }
        }

        _order++;
    }

    private IEnumerable<(int Early, int Late, int Count)> Blocks()
    {
        foreach (Stretch stretch in stretches)
        {
            for (int late = stretch.Start + _order + 1; late < stretch.End; late += Block)
                yield return (late - _order - 1, late, Math.Min(Block, stretch.End - late));
        }
    }
}
