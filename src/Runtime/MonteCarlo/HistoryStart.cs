using KernelGen.Discrete;
using KernelGen.Loops;
using KernelGen.Noise;

namespace KernelGen.Sampling;

/// <summary>Starts path after path of one process from the same history, which is read only once.</summary>
internal sealed class HistoryStart
{
    private readonly IResumable _process;
    private readonly NormalSource _noise = new();
    private readonly PathState _state;

    // If the history leaves the state in doubt, each path draws its past values and its core from this law.
    private readonly (double[] Mean, double[][] Spread)? _law;
    private readonly double[] _drawn = [];

    /// <exception cref="NotSupportedException">The process cannot continue this history.</exception>
    public HistoryStart(IMemoryProcess process, double[] history)
    {
        _process = MemoryProcessExtensions.Resumable(process);
        CompiledProcess compiled = _process.Process;
        bool hasLaw = compiled.Start is not null && _process.Traits.Kind == TraitKind.None;
        if (Require.CountKnown(history) == history.Length && !(hasLaw && compiled.Discrete.SwingsOutAfter(history)))
        {
            _process.Continue(history, 0, 0);
            _state = _process.Capture();
            return;
        }

        _law = hasLaw ? compiled.Discrete.PastAfter(history) : throw new NotSupportedException(
            "History has gaps (NaN), which only a stationary linear Gaussian process can fill. Give the values after the last gap.");
        _state = new(new double[compiled.Filter.Order], 0, 0, new double[compiled.StateSize], new ulong[NormalSource.WordCount]);
        _drawn = new double[compiled.Filter.Order + compiled.CoreSize];
    }

    /// <summary>Starts the path that has the noise of this seed and stream.</summary>
    public void Reset(long seed, long stream)
    {
        if (_law is var (mean, spread))
            Draw(mean, spread, new(seed, stream, Purpose.Gaps, 0));
        _noise.Seed(seed, stream, Purpose.Path);
        _noise.Words.CopyTo(_state.Noise);
        _process.Resume(_state);
    }

    private void Draw(double[] mean, double[][] spread, NormalGenerator normals)
    {
        mean.CopyTo(_drawn, 0);
        foreach (double[] vector in spread)
            Vectors.AddScaled(_drawn, normals.Next(), vector);
        _drawn.AsSpan(0, _state.Values.Length).CopyTo(_state.Values);
        _drawn.AsSpan(_state.Values.Length).CopyTo(_state.Slots);
        Window[] windows = _process.Process.Filter.Windows;
        for (int i = 0; i < windows.Length; i++)
            _state.Slots[_process.Process.CoreSize + i] = windows[i].Sum(_state.Values);
    }
}
