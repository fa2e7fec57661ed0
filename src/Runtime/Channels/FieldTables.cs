using KernelGen.Chains;
using KernelGen.Planning;

namespace KernelGen.Channels;

/// <summary>The matrices of a <see cref="FieldSimulator"/>, which all paths share.</summary>
/// <remarks>
/// The first two act on the inputs of a block, from the last to the first, and then the states. In that order, the entries that
/// reach any eight outputs lie together.
/// </remarks>
internal sealed class FieldTables
{
    public FieldTables(CoherentField field)
    {
        ChainColumn[][] filters = Array.ConvertAll(field.Weights, weights =>
        {
            var block = new ChainBlock(new Chain(field.TimeStep, 1, field.Poles, weights));
            return Enumerable.Reverse(block.OfInputs).Concat(block.OfStates).ToArray();
        });
        const int Length = ChainBlock.Length;
        Samples = new(Matrices.Of(Length * filters.Length, filters[0].Length, (i, j) => filters[i / Length][j].Samples[i % Length]));
        Changes = new(Matrices.Of(field.Chain.States, filters[0].Length, (i, j) => filters[0][j].Changes[i]));
        Mixing = new(field.Mixing);
    }

    /// <summary>Gives the samples of each filter of one source, a block after a block.</summary>
    public PackedMatrix Samples { get; }

    /// <summary>Gives what a block adds to the states of one source.</summary>
    public PackedMatrix Changes { get; }

    public PackedMatrix Mixing { get; }
}
