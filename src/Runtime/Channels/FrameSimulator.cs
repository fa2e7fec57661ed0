using System.Runtime.CompilerServices;
using KernelGen.Lanes;
using KernelGen.Loops;

namespace KernelGen.Channels;

/// <summary>
/// All of a simulator of several channels but its mathematics. Frames are made a chunk at a time, at fixed places of a path,
/// which is why its bits do not depend on how they are asked for.
/// </summary>
internal abstract class FrameSimulator : IMultichannelProcess
{
    private readonly double[] _frames;
    private readonly int _length;
    private readonly bool _mayOverflow;

    // The numbers in the buffer that are made but not yet handed out.
    private int _next, _end;
    private PathCondition _condition;

    /// <param name="system">What it simulates.</param>
    /// <param name="chunk">How many frames it makes at once.</param>
    protected FrameSimulator(ChannelSystem system, int chunk)
    {
        (System, Channels, _length, _mayOverflow) = (system, system.Channels, chunk * system.Channels, !system.IsStationary);
        _frames = new double[_length + PackedMatrix.Spill];
    }

    public ChannelSystem System { get; }

    public int Channels { get; }

    public double TimeStep => System.TimeStep;

    /// <exception cref="ArgumentException">The length is not that of whole frames.</exception>
    public static void CheckWhole(int length, int channels)
    {
        if (length % channels != 0)
            throw Require.Refuse("destination", $"A frame has {channels} samples, so the length of the span must be a multiple of {channels}, but it is {length}.");
    }

    [MethodImpl(Jit.HotLoop)]
    public void Next(Span<double> frame)
    {
        if (frame.Length != Channels)
            throw NotOneFrame(frame.Length);
        if (_next == _end)
            Refill();
        ReadOnlySpan<double> made = _frames.AsSpan(_next, frame.Length);
        for (int i = 0; i < frame.Length; i++)
            frame[i] = made[i];
        _next += frame.Length;
    }

    [MethodImpl(Jit.HotLoop)]
    public void Fill(Span<double> destination)
    {
        CheckWhole(destination.Length, Channels);
        while (!destination.IsEmpty)
        {
            int count = _length;
            if (_next == _end && destination.Length >= _frames.Length && !_mayOverflow)
            {
                _condition.CheckRunning();
                Make(destination);
            }
            else
            {
                if (_next == _end)
                    Refill();
                count = Math.Min(destination.Length, _end - _next);
                _frames.AsSpan(_next, count).CopyTo(destination);
                _next += count;
            }

            destination = destination.Slice(count);
        }
    }

    public void Reset(long seed, long stream = 0)
    {
        Start(seed, stream);
        (_next, _end, _condition) = (0, 0, PathCondition.Running);
    }

    /// <summary>Has the JIT compile all that later calls run, so that none of them waits for it. The path then needs a <see cref="Reset"/>.</summary>
    public void WarmUp()
    {
#if NET
        NoiseWarmUp.Run();
#endif
        Reset(0);
        try
        {
            Next(new double[Channels]);
            Fill(new double[2 * _length + Channels]);
            Singles.Fill(this, new float[Channels]);
        }
        catch (OverflowException)
        {
            // The caller's own path reports this when it gets so far.
        }

        (_next, _end, _condition) = (0, 0, default);
    }

    /// <summary>The frames that are made but not yet handed out, and the state of each path after them.</summary>
    public (double[] Pending, PathState[] Paths) Capture()
    {
        _condition.CheckRunning();
        return (_frames.AsSpan(_next, _end - _next).ToArray(), CapturePaths());
    }

    /// <exception cref="ArgumentException">The state does not fit. Nothing has changed then.</exception>
    public void Resume(double[] pending, PathState[] paths)
    {
        if (pending.Length > _length || pending.Length % Channels != 0)
            throw PathState.DoesNotFit();
        ResumePaths(paths);
        pending.CopyTo(_frames, 0);
        (_next, _end, _condition) = (0, pending.Length, PathCondition.Running);
    }

    /// <summary>Seeds the noise and draws the start.</summary>
    protected abstract void Start(long seed, long stream);

    /// <summary>Writes the next chunk. It may also overwrite <see cref="PackedMatrix.Spill"/> numbers after it.</summary>
    protected abstract void Make(Span<double> frames);

    protected abstract PathState[] CapturePaths();

    /// <exception cref="ArgumentException">They do not fit. Nothing has changed then.</exception>
    protected abstract void ResumePaths(PathState[] paths);

    private ArgumentException NotOneFrame(int length) =>
        Require.Refuse("frame", $"A frame has {Channels} samples, one for each channel, but the span has {length}. Fill writes several frames.");

    // The finite frames are still handed out; asking for the one after them throws.
    private void Refill()
    {
        _condition.CheckRunning();

        // A path of one channel that is mixed into the frames throws its own overflow, and this one must then stay stopped.
        _condition = PathCondition.Overflowed;
        Make(_frames);
        int finite = _mayOverflow ? 0 : _length;
        while (finite < _length && Require.IsFinite(_frames[finite]))
            finite++;
        (_next, _end) = (0, finite - finite % Channels);
        if (finite == _length)
            _condition = PathCondition.Running;
        else if (_end == 0)
            throw PathConditions.Overflow();
    }
}
