using KernelGen.Chains;
using KernelGen.Lanes;
using KernelGen.Planning;

namespace KernelGen.Loops;

/// <summary>A <see cref="ChainBlock"/> laid out for <see cref="ChainSimulator"/> in columns of sixteen numbers, shared by every path.</summary>
internal sealed class ChainTables
{
    private const int Length = ChainBlock.Length;

    public ChainTables(Chain chain)
    {
        var block = new ChainBlock(chain);
        (States, Padded) = (chain.States, AlignedBuffer.RoundUp(chain.States, Length));
        Echoes = new([.. block.OfInputs.Take(Length / 2).SelectMany((column, i) => column.Samples.Select((entry, n) => n == i ? 0 : entry))]);

        // A column of zeros makes an odd count even.
        ChainColumn[] ofStates = [.. block.OfStates, new(new double[Length], [])];
        List<double> columns = [];
        for (int first = 0; first < States; first += Length)
        {
            foreach (ChainColumn column in block.OfInputs.Concat(ofStates.Take(StatesThatReach(first))))
                columns.AddRange(column.Changes.Skip(first).Concat(new double[Length]).Take(Length));
        }

        columns.AddRange(ofStates.Take(StatesThatReach(States)).SelectMany(column => column.Samples));
        Columns = new([.. columns]);
    }

    public int States { get; }

    /// <summary>The number of states, rounded up to whole groups of sixteen.</summary>
    public int Padded { get; }

    /// <summary>What the first eight inputs add to the samples after their own.</summary>
    public AlignedBuffer Echoes { get; }

    /// <summary>For each group of states, what the inputs and the states add to it. Then what the states add to the samples.</summary>
    public AlignedBuffer Columns { get; }

    /// <summary>How many states reach the group that begins at this one: the earlier ones, its own, and the rest of a stage that it cuts. The count is even.</summary>
    public int StatesThatReach(int first) => Math.Min(first + Length + 2, (States + 1) & ~1);
}
