using System.Numerics;
using System.Runtime.CompilerServices;
using KernelGen.CompilerServices;
using KernelGen.Lanes;
using KernelGen.Loops;
using KernelGen.Noise;

namespace KernelGen.Channels;

/// <summary>
/// Runs a network. The frames lie in a straight buffer, whose past slides to the front when it is full. The noise is written
/// where the next frames will lie, and the loop turns it into them.
/// </summary>
internal sealed class NetworkSimulator : FrameSimulator
{
    private readonly Network _network;
    private readonly NetworkStart? _start;
    private readonly ScalarLoop _loop;
    private readonly NormalSource _noise = new();
    private readonly AlignedBuffer _values, _work;
    private readonly double[] _slots, _normals;
    private readonly Complex[] _response;

    // The frames of a chunk, and the numbers of the past and of the room after it.
    private readonly int _chunk, _past, _room;

    // Where the room begins in the buffer's array, and how many of its numbers are used.
    private readonly int _first;
    private int _position;

    /// <param name="network">The network.</param>
    /// <param name="start">Null to start at rest.</param>
    /// <param name="loop">Its step.</param>
    public NetworkSimulator(Network network, NetworkStart? start, ScalarLoop loop)
        : base(network, ChunkOf(network))
    {
        (_network, _start, _loop, _chunk) = (network, start, loop, ChunkOf(network));

        // No less room than the memory itself, so that sliding costs O(1) a step.
        (_past, _room) = (network.Order * Channels, AlignedBuffer.RoundUp(network.Order, _chunk) * Channels);
        int before = AlignedBuffer.RoundUp(_past, 8);
        (_values, _work) = (new(before + _room), new(start?.WorkLength ?? 0));
        _first = _values.Offset + before;
        (_slots, _response) = (new double[network.Step.Slots.Length], new Complex[Channels]);
        _normals = new double[AlignedBuffer.RoundUp(start?.NormalCount ?? 0, NormalSource.Unit)];
    }

    private Span<double> Past => _values.Array.AsSpan(_first + _position - _past, _past);

    protected override void Start(long seed, long stream)
    {
        _noise.Seed(seed, stream, Purpose.Channel);
        _position = 0;
        Past.Clear();
        _slots.AsSpan().Clear();
        _noise.Fill(_normals, 0, _normals.Length, 1);
        _start?.Draw(_normals, Past, _slots, _work.Span, _response);
    }

    [MethodImpl(Jit.HotLoop)]
    protected override void Make(Span<double> frames)
    {
        // Summing afresh keeps the rounding errors of a running sum from piling up.
        if (_position >= _room)
        {
            Past.CopyTo(_values.Array.AsSpan(_first - _past));
            _position = 0;
            _network.DeriveSlots(Past, _slots);
        }

        int first = _first + _position, length = _chunk * Channels;
        _noise.Fill(_values.Array, first, length, 1);
        _loop.Advance(_values.Array, first, _chunk, _slots);
        _values.Array.AsSpan(first, length).CopyTo(frames);
        _position += length;
    }

    protected override PathState[] CapturePaths() => [new(Past.ToArray(), 0, _position / Channels, [.. _slots], _noise.Words.ToArray())];

    protected override void ResumePaths(PathState[] paths)
    {
        if (paths is not [var path] || path.Values.Length != _past || path.Slots.Length != _slots.Length)
            throw PathState.DoesNotFit();

        // Sliding at the same times as the saved path keeps the bits of the running sums.
        _position = path.Position % _chunk == 0 && path.Position <= _room / Channels ? path.Position * Channels : 0;
        path.Values.CopyTo(Past);
        path.Slots.CopyTo(_slots, 0);
        path.Noise.CopyTo(_noise.Words);
    }

    // A chunk of few channels stays in the first cache.
    private static int ChunkOf(Network network) => network.Channels <= 8 ? 256 : NormalSource.Unit;
}
