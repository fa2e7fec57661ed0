using KernelGen.CompilerServices;
using KernelGen.Loops;
using KernelGen.Noise;

namespace KernelGen;

public abstract partial class EnsembleSimulator : ResumablePaths
{
    internal override (PathState State, double Sample) Capture(int path)
    {
        double[] values = new double[_history.Length], slots = new double[_slots.Length];
        for (int lag = 1; lag <= values.Length; lag++)
            values[^lag] = Row(lag)[path];
        for (int k = 0; k < slots.Length; k++)
            slots[k] = k == 0 ? values[^1] : State(k)[path];
        NormalGenerator noise = _noise[path];
        return (new(values, 0, _stepsSinceSum, slots, [noise.S0, noise.S1, noise.S2, noise.S3]), values[^1]);
    }

    internal override void Resume(int path, PathState state, double sample)
    {
        SetPath(path, state.Values, state.Slots);
        _noise[path] = new() { S0 = state.Noise[0], S1 = state.Noise[1], S2 = state.Noise[2], S3 = state.Noise[3] };
        _stepsSinceSum = state.Position;
    }
}
