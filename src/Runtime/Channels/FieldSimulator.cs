using System.Runtime.CompilerServices;
using KernelGen.Lanes;
using KernelGen.Loops;
using KernelGen.Noise;
using KernelGen.Planning;

namespace KernelGen.Channels;

/// <summary>Runs a coherent field, sixteen frames at once, as three products of matrices.</summary>
internal sealed class FieldSimulator : FrameSimulator
{
    private const int Length = ChainBlock.Length;

    private readonly FieldTables _tables;
    private readonly NormalSource _noise = new();

    // A row for each source: the inputs of a block, and then the states. Sources that only fill up a group are never mixed.
    private readonly AlignedBuffer _rows, _samples, _work;
    private readonly int _sources, _states;

    public FieldSimulator(CoherentField field, FieldTables tables)
        : base(field, Length)
    {
        (_tables, _sources, _states) = (tables, AlignedBuffer.RoundUp(Channels, PackedMatrix.VectorsAtOnce), field.Chain.States);
        _rows = new(_sources * (Length + _states));
        _samples = new(_sources * tables.Samples.Outputs + PackedMatrix.Spill);
        _work = new(_sources * Math.Max(Length, _states) + NormalSource.Unit);
    }

    protected override void Start(long seed, long stream)
    {
        _noise.Seed(seed, stream, Purpose.Channel);
        _noise.Fill(_work.Array, _work.Offset, AlignedBuffer.RoundUp(Channels * _states, NormalSource.Unit), 1);
        SetStates(_work.Span);
    }

    [MethodImpl(Jit.HotLoop)]
    protected override void Make(Span<double> frames)
    {
        Span<double> rows = _rows.Span, work = _work.Span;
        int row = Length + _states;
        _noise.Fill(_work.Array, _work.Offset, _sources * Length, 1);
        for (int s = 0; s < Channels; s++)
            work.Slice(s * Length, Length).CopyTo(rows.Slice(s * row));

        _tables.Samples.Multiply(rows, row, inputStride: 1, _sources, _samples.Span);
        _tables.Mixing.Multiply(_samples.Span, vectorStride: 1, Length, Length, frames);

        // The whole change is summed before the state joins it, so that a slow one keeps its digits.
        _tables.Changes.Multiply(rows, row, inputStride: 1, _sources, work);
        for (int s = 0; s < Channels; s++)
            Vectors.AddScaled(StatesOf(s), 1, work.Slice(s * _states));
    }

    protected override PathState[] CapturePaths() =>
        [new([], 0, 0, [.. Enumerable.Range(0, Channels).SelectMany(source => StatesOf(source).ToArray())], _noise.Words.ToArray())];

    protected override void ResumePaths(PathState[] paths)
    {
        if (paths is not [var path] || path.Slots.Length != Channels * _states)
            throw PathState.DoesNotFit();
        SetStates(path.Slots);
        path.Noise.CopyTo(_noise.Words);
    }

    private Span<double> StatesOf(int source) => _rows.Span.Slice(source * (Length + _states) + Length, _states);

    private void SetStates(ReadOnlySpan<double> states)
    {
        for (int s = 0; s < Channels; s++)
            states.Slice(s * _states, _states).CopyTo(StatesOf(s));
    }
}
