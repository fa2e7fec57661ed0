namespace KernelGen.Planning;

/// <summary>The loops that <c>Fill</c> can run.</summary>
internal enum LoopKind
{
    /// <summary>Eight steps at once, with every column a literal.</summary>
    Unrolled,

    /// <summary>Eight steps at once, with the columns of the history in a table.</summary>
    Blocked,

    /// <summary>Sixteen steps at once, with the states of many tails side by side in the lanes of vectors.</summary>
    Bank,

    /// <summary>Sixteen steps of a chain at once.</summary>
    Chain,

    /// <summary>512 steps at once, by partitioned FFT convolution.</summary>
    Fourier,

    /// <summary>One step at a time for the nearest eight taps, which keeps the digits of a very smooth process.</summary>
    Sequential,
}

/// <summary>How a recurrence is run.</summary>
/// <param name="Kind">The loop.</param>
/// <param name="Block">The algebra of one block; null for the loops that do not use it.</param>
/// <param name="Far">How the taps that the loop leaves out reach its input; null if it leaves none out.</param>
internal sealed record LoopPlan(LoopKind Kind, BlockForm? Block, FarPlan? Far)
{
    /// <summary>How many sums the columns of a block are shared among, so that none waits for the one before.</summary>
    public int PartialSums => Block switch
    {
        { InputTaps: [], History: [] } => 1,
        { InputTaps: [] } when Kind == LoopKind.Blocked || Block.History.Length <= 4 => 2,
        _ => 4,
    };
}

/// <summary>Taps far enough back to be added to the input of a loop many steps at a time.</summary>
/// <param name="DirectLags">Lags that are summed one by one.</param>
/// <param name="Levels">Stretches of lags that are convolved by FFT.</param>
internal sealed record FarPlan(int[] DirectLags, FarLevel[] Levels)
{
    /// <summary>The shortest far lag, and the shortest transform.</summary>
    public const int FirstLag = 64;
}

/// <summary>The lags First … Last, convolved Block samples at a time.</summary>
internal sealed record FarLevel(int Block, int First, int Last)
{
    /// <summary>
    /// The ages, in blocks, of the past blocks that reach the next one through a tap: the block of age k does so by
    /// the lags between (k − 1)·Block and (k + 1)·Block.
    /// </summary>
    public int[] Ages(double[] taps)
    {
        bool[] used = new bool[Last / Block + 2];
        for (int lag = First; lag <= Last; lag++)
        {
            if (taps[lag - 1] != 0)
                used[lag / Block] = used[(lag + Block - 1) / Block] = true;
        }

        return [.. Enumerable.Range(1, used.Length - 1).Where(age => used[age])];
    }
}
