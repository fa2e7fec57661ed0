using System.ComponentModel;
using System.Runtime.CompilerServices;
using KernelGen.CompilerServices;
using KernelGen.Discrete;
using KernelGen.Ensembles;
using KernelGen.Lanes;
using KernelGen.Loops;
using KernelGen.Noise;

namespace KernelGen;

/// <summary>
/// For generated code: all of an <c>Ensemble</c> but its filter. Every quantity is a row with one number for each
/// path, and the past values are a ring of such rows.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract partial class EnsembleSimulator
{
    private const int LeastStepsBetweenSums = 1024;

    private readonly EnsembleNoise _noise;
    private readonly AlignedBuffer[] _ring, _states;
    private readonly OldTaps? _oldTaps;
    private readonly int[] _summedLags;
    private readonly long _firstPath;

    // Room to draw the start of one path.
    private readonly PathStarter _starter;
    private readonly NormalSource _startNoise = new();
    private readonly double[] _history, _slots;

    private int _next, _stepsSinceSum;

    /// <summary>Starts the paths.</summary>
    /// <param name="process">The process.</param>
    /// <param name="paths">How many paths there are.</param>
    /// <param name="seed">The seed.</param>
    /// <param name="firstPath">The number of the first path.</param>
    /// <param name="addsOldTaps">Whether the taps beyond lag 1 come in the input, so that the loop leaves them out.</param>
    protected EnsembleSimulator(CompiledProcess process, int paths, long seed, long firstPath, bool addsOldTaps)
        : base(process, Traits.None, paths)
    {
        LinearFilter filter = process.Filter;
        bool sumsAhead = addsOldTaps && OldTaps.Pays(process.Recurrence.Taps);
        EnsembleSize.Check(paths, firstPath, rows: filter.Order + process.StateSize + EnsembleNoise.Rows + (sumsAhead ? OldTaps.Ahead : 0));
        _firstPath = firstPath;
        Width = AlignedBuffer.RoundUp(paths, 8);
        _noise = new(Width, filter.Innovation);
        _ring = Rows(filter.Order + 1);
        _states = Rows(process.StateSize - 1);
        _oldTaps = sumsAhead ? new(process.Recurrence.Taps, Width) : null;
        int lastSummed = sumsAhead ? OldTaps.Ahead - 1 : addsOldTaps ? filter.Order : 1;
        _summedLags = [.. Enumerable.Range(2, lastSummed - 1).Where(lag => process.Recurrence.Taps[lag - 1] != 0)];
        _next = filter.Order;

        (_starter, _history, _slots) = (new(process), new double[filter.Order], new double[process.StateSize]);

        // The lanes that only fill up the last vector need a generator too.
        for (int lane = 0; lane < Width; lane++)
            _noise.Seed(lane, seed, 0);
        WarmUp();
        for (int path = 0; path < paths; path++)
            ResetPath(path, seed);
    }

    /// <summary>The newest value of each path.</summary>
    public ReadOnlySpan<double> Values => Row(1).Span(Count);

    /// <summary>The length of a row, a multiple of eight.</summary>
    protected int Width { get; }

    /// <summary>Moves every path on by one step.</summary>
    public void Step() => Step(_noise.Next());

    /// <summary>Moves every path on by one step, under its own force.</summary>
    /// <exception cref="ArgumentException">There is not one force for each path.</exception>
    [MethodImpl(Jit.HotLoop)]
    public void Step(ReadOnlySpan<double> forces)
    {
        EnsembleSize.OneEach(forces, Count);
        SampleCursor input = _noise.Next();
        double gain = Process.Filter.ForceGain;
        int whole = Count & ~7;
        Runs.AddScaled(input, gain, new(ref Unsafe.AsRef(in forces[0])), whole);
        for (int i = whole; i < forces.Length; i++)
            input[i] = Arithmetic.MultiplyAdd(gain, forces[i], input[i]);
        Step(input);
    }

    /// <summary>Starts one path as a new ensemble with this seed would.</summary>
    /// <exception cref="ArgumentException">There is no such path.</exception>
    public void ResetPath(int path, long seed) => ResetPath(path, seed, atRest: false);

    /// <summary>The same, or with the same noise after a past of zeros.</summary>
    /// <exception cref="ArgumentException">There is no such path.</exception>
    public void ResetPath(int path, long seed, bool atRest)
    {
        Require.Between(path, 0, Count - 1);
        _noise.Seed(path, seed, _firstPath + path);
        _startNoise.Seed(seed, _firstPath + path, Purpose.EnsembleStart);
        Span<double> core = _slots.AsSpan(0, Process.CoreSize);
        if (atRest)
            Process.Filter.Follow([], _history, core);
        else
            _starter.Draw(_startNoise, _history, core);
        Window[] windows = Process.Filter.Windows;
        for (int i = 0; i < windows.Length; i++)
            _slots[core.Length + i] = windows[i].Sum(_history);
        SetPath(path, _history, _slots);
    }

    /// <summary>The values so many steps before the next; lag 0 is where the next go.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected SampleCursor Row(int lag) => _ring[_next - lag + (_next < lag ? _ring.Length : 0)].At(0);

    /// <summary>The states of the tails and then the running sums, from 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected SampleCursor State(int index) => _states[index - 1].At(0);

    /// <summary>Writes the next values and brings the states up to date.</summary>
    /// <param name="x">The input of each path: noise and force, scaled, and the taps beyond lag 1 if they were asked for.</param>
    protected abstract void Advance(SampleCursor x);

    [MethodImpl(Jit.HotLoop)]
    private void Step(SampleCursor input)
    {
        _oldTaps?.AddTo(input, _ring, _next);
        foreach (int lag in _summedLags)
            Runs.AddScaled(input, Process.Recurrence.Taps[lag - 1], Row(lag), Width);
        Advance(input);
        _next = _next + 1 == _ring.Length ? 0 : _next + 1;
        if (++_stepsSinceSum >= Math.Max(LeastStepsBetweenSums, _ring.Length))
            Resum();
        if (Process.Start is null && !Runs.AreFinite(Values))
            throw PathConditions.Overflow();
    }

    private void SetPath(int path, double[] history, double[] slots)
    {
        for (int lag = 1; lag <= history.Length; lag++)
            Row(lag)[path] = history[^lag];
        for (int k = 1; k < slots.Length; k++)
            State(k)[path] = slots[k];
        _oldTaps?.Restart(path, history);
    }

    // Has the JIT compile all that later calls run, so that none of them waits for it.
    private void WarmUp()
    {
        NoiseWarmUp.Run();
        Step(forces: Values);
        Resum();
    }

    // Summing afresh keeps the rounding errors of a running sum from piling up.
    [MethodImpl(Jit.HotLoop)]
    private void Resum()
    {
        _stepsSinceSum = 0;
        Window[] windows = Process.Filter.Windows;
        for (int i = 0; i < windows.Length; i++)
        {
            SampleCursor sum = State(Process.CoreSize + i);
            sum.Span(Width).Clear();
            for (int lag = windows[i].Length; lag > 0; lag--)
                Runs.AddScaled(sum, 1, Row(lag), Width);
        }
    }

    private AlignedBuffer[] Rows(int count) => [.. Enumerable.Range(0, count).Select(_ => new AlignedBuffer(Width))];
}
