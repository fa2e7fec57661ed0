using KernelGen.Discrete;

namespace KernelGen.Planning;

/// <summary>Chooses the cheapest loop for a recurrence, for generated code and run-time simulators alike.</summary>
/// <remarks>
/// Costs are in columns: the time that one more column adds to the unrolled loop. They come from the crossovers report
/// of the benchmark. They are constants, not measured on the spot, so that a build is the same on every machine.
/// </remarks>
internal static class LoopPlanner
{
    /// <summary>The samples that <see cref="LoopKind.Fourier"/> makes at once.</summary>
    public const int FourierBlock = 512;

    // Beyond this the JIT stops inlining the narrowest vector path.
    private const int MostUnrolled = 32;

    // The update of a state in the unrolled loop is a sum across a vector. From this many on, a bank is quicker.
    private const int LeastStatesInBank = 4;

    // A lone tap costs eight columns, but only one vector operation if it is added to the input. That takes longer
    // from sample to sample, so the tap must be some blocks old. More than a few get a pass of their own.
    private const int FirstInputLag = 32, MostInputTaps = 6;

    private const int LongestBlock = 4096, MostPartitions = 20;
    private const double TransformCost = 26, PartitionCost = 5, DirectTapCost = 0.85;

    // Unrolled code is quicker than the tables on which the costs were measured, and starts a path sooner.
    private const double LeastCostForFourier = 41;

    // An FFT's rounding is white and as large as its largest terms. A smooth process amplifies white errors, by about
    // the square of Amplification, so its nearest lags must not go through one.
    private const double MostAmplification = 300;

    // The columns of a very smooth process are large and cancel, which multiplies its rounding errors by their size.
    private const double MostGrowth = 100;

    /// <exception cref="ArgumentException">The recurrence grows so fast that one block overflows.</exception>
    public static LoopPlan Plan(LinearFilter filter)
    {
        if (filter is not Recurrence recurrence)
            return new(LoopKind.Chain, null, null);
        LoopPlan inBlocks = InBlocks(recurrence);
        if (recurrence.Tails.Length > 0)
            return inBlocks;

        double cost = inBlocks.Block!.MultiplyAdds + Cost(inBlocks.Far, recurrence.Taps);
        if (cost > LeastCostForFourier && Amplification(recurrence.Finite) <= MostAmplification)
        {
            LoopPlan fourier = ByFourier(recurrence);
            double share = Math.Min(1, (double)FirstBlock(recurrence) / FourierBlock);
            if (TransformCost + share * Cost(fourier.Far, recurrence.Finite) < cost)
                return fourier;
        }

        double growth = inBlocks.Block.History.Sum(past => past.Column.Max(Math.Abs));
        return growth > MostGrowth && recurrence.Windows.Length == 0 ? InSequence(recurrence) : inBlocks;
    }

    public static LoopPlan InSequence(Recurrence recurrence) =>
        new(LoopKind.Sequential, null, recurrence.Order >= FarPlan.FirstLag ? Far(recurrence.Taps) : null);

    public static LoopPlan InBlocks(Recurrence recurrence)
    {
        int[] distant = [.. Enumerable.Range(1, recurrence.Order).Where(lag => lag >= FirstInputLag && recurrence.Taps[lag - 1] != 0)];
        bool hasFar = distant.Length > MostInputTaps && distant[distant.Length - 1] >= FarPlan.FirstLag;
        bool hasBank = recurrence.States >= LeastStatesInBank;
        int length = hasBank ? 2 * BlockForm.Length : BlockForm.Length;
        BlockForm block = BlockAlgebra.Unroll(recurrence, hasFar ? FarPlan.FirstLag - 1 : recurrence.Order, length);
        if (distant.Length is > 0 and <= MostInputTaps)
        {
            BlockForm summed = BlockAlgebra.Unroll(recurrence, FirstInputLag - 1, length) with
            {
                InputTaps = [.. distant.OrderBy(lag => (-lag / BlockForm.Length, lag)).Select(lag => (lag, recurrence.Taps[lag - 1]))],
            };
            block = summed.MultiplyAdds + 2 < block.MultiplyAdds ? summed : block;
        }

        return new(
            hasBank ? LoopKind.Bank : block.History.Length <= MostUnrolled ? LoopKind.Unrolled : LoopKind.Blocked,
            block,
            hasFar ? Far(recurrence.Taps) : null);
    }

    /// <summary>The first level holds the lags within one block too, since the loop runs it on the block before.</summary>
    public static LoopPlan ByFourier(Recurrence recurrence) =>
        new(LoopKind.Fourier, null, Partition(recurrence.Finite, FirstBlock(recurrence), 1));

    /// <summary>The plan for the taps from <see cref="FarPlan.FirstLag"/> on.</summary>
    public static FarPlan Far(double[] taps) => Partition(taps, FarPlan.FirstLag, FarPlan.FirstLag);

    /// <summary>The first values of the response to one unit of input.</summary>
    public static double[] ImpulseResponse(double[] coefficients)
    {
        // Built back to front, so that each value is one dot product.
        double[] response = new double[FourierBlock];
        response[FourierBlock - 1] = 1;
        for (int n = 1; n < FourierBlock; n++)
        {
            response[FourierBlock - 1 - n] = Vectors.Dot(
                coefficients.AsSpan(0, Math.Min(n, coefficients.Length)), response.AsSpan(FourierBlock - n));
        }
        Array.Reverse(response);
        return response;
    }

    // A short memory reaches only the start of the next block, and a shorter transform does for that.
    private static int FirstBlock(Recurrence recurrence) =>
        recurrence.Order switch { <= 64 => 64, <= 256 => 256, _ => FourierBlock };

    // Each level's block is eight times the one before, so the cost grows as the logarithm of the depth.
    private static FarPlan Partition(double[] taps, int block, int first)
    {
        List<int> direct = [];
        List<FarLevel> levels = [];
        for (int last; first <= taps.Length; first = last + 1, block *= 8)
        {
            last = block == LongestBlock || taps.Length <= MostPartitions * block ? taps.Length : 8 * block;
            int[] lags = [.. Enumerable.Range(first, last - first + 1).Where(lag => taps[lag - 1] != 0)];
            if (lags.Length == 0)
                continue;
            var level = new FarLevel(block, first, lags[lags.Length - 1]);
            if (first >= block && lags.Length * DirectTapCost < Cost(level, taps))
                direct.AddRange(lags);
            else
                levels.Add(level);
        }

        return new([.. direct], [.. levels]);
    }

    private static double Cost(FarPlan? far, double[] taps) =>
        far is null ? 0 : far.DirectLags.Length * DirectTapCost + far.Levels.Sum(level => Cost(level, taps));

    private static double Cost(FarLevel level, double[] taps) => TransformCost + PartitionCost * level.Ages(taps).Length;

    private static double Amplification(double[] coefficients)
    {
        double[] response = ImpulseResponse(coefficients);
        return Math.Sqrt(Vectors.Dot(response, response) * (1 + Vectors.Dot(coefficients, coefficients)));
    }
}
