using KernelGen.Chains;
using KernelGen.Lanes;
using KernelGen.Planning;

namespace KernelGen.Loops;

/// <summary>A <see cref="ChainBlock"/> laid out for <see cref="ChainSimulator"/> in columns of sixteen numbers, shared by every path.</summary>
/// <remarks>The states are taken in groups of sixteen, and each table of changes has the columns of one group after another.</remarks>
internal sealed class ChainTables
{
    private const int Length = ChainBlock.Length;

    public ChainTables(Chain chain)
    {
        var block = new ChainBlock(chain);
        (States, Padded) = (chain.States, AlignedBuffer.RoundUp(chain.States, Length));
        ImpulseResponses = new([.. block.OfInputs.Take(Length / 2).SelectMany((column, i) => column.Samples.Select((entry, n) => n == i ? 0 : entry))]);
        SamplesByStates = new([.. block.OfStates.SelectMany(column => column.Samples)]);
        ChangesByInputs = Changes(_ => block.OfInputs);
        ChangesByStates = Changes(first => block.OfStates.Append(new([], [])).Take(StatesThatChange(first + Length)));

        AlignedBuffer Changes(Func<int, IEnumerable<ChainColumn>> columnsOfGroup) => new(
        [
            .. from first in Enumerable.Range(0, Padded / Length).Select(index => index * Length)
               from column in columnsOfGroup(first)
               from entry in column.Changes.Skip(first).Concat(new double[Length]).Take(Length)
               select entry,
        ]);
    }

    public int States { get; }

    /// <summary>The number of states, rounded up to whole groups.</summary>
    public int Padded { get; }

    /// <summary>What the first eight inputs add to the samples after their own.</summary>
    public AlignedBuffer ImpulseResponses { get; }

    public AlignedBuffer SamplesByStates { get; }

    public AlignedBuffer ChangesByInputs { get; }

    public AlignedBuffer ChangesByStates { get; }

    /// <summary>
    /// How many states can change those before an even index: these themselves, and the rest of a stage that lies across it.
    /// The count is even too, if need be with a column of zeros.
    /// </summary>
    public int StatesThatChange(int end) => Math.Min(end + 2, (States + 1) & ~1);
}
