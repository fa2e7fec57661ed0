using KernelGen.Chains;

namespace KernelGen.Loops;

/// <summary>
/// The core of a chain before its latest chunk of samples. Another model adopts the path where the caller has got to, and the states
/// of a steep chain could not be worked back to that place without losing their digits.
/// </summary>
internal sealed class ChunkStart(Chain chain)
{
    private readonly double[] _core = new double[1 + chain.States];

    // How many samples were made after the core, or 0 if it is not known.
    private int _length;

    /// <summary>Null for a recurrence, whose states are simple sums of its values.</summary>
    public static ChunkStart? For(CompiledProcess process) => process.Filter is Chain chain ? new(chain) : null;

    /// <summary>Notes the core before so many samples.</summary>
    public void Mark(double[]? core, int length)
    {
        core?.AsSpan().CopyTo(_core);
        _length = core is null ? 0 : length;
    }

    /// <summary>The core before the pending samples, given values that end with those. It is null if there are none.</summary>
    public double[]? Before(int pending, ReadOnlySpan<double> values)
    {
        if (pending == 0 || _length == 0)
            return null;
        double[] core = [.. _core];
        foreach (double sample in values.Slice(values.Length - _length, _length - pending))
            chain.Absorb(core, sample);
        return core;
    }
}
