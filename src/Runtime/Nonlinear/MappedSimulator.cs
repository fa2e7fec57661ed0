using System.Runtime.CompilerServices;
using KernelGen.CompilerServices;
using KernelGen.Lanes;
using KernelGen.Loops;

namespace KernelGen.Nonlinear;

/// <summary>The simulator of a process with a prescribed distribution. Its state is that of the Gaussian one behind it.</summary>
internal sealed class MappedSimulator(IResumable gaussian, QuantileMap map) : IResumable
{
    // So many samples are still in the nearest cache when they are mapped.
    private const int Chunk = 1024;

    public double TimeStep => gaussian.TimeStep;

    public CompiledProcess Process => gaussian.Process;

    public Traits Traits => map.Traits;

    public double Next() => map.At(gaussian.Next());

    [MethodImpl(Jit.HotLoop)]
    public void Fill(Span<double> destination)
    {
        for (int start = 0, count; start < destination.Length; start += count)
        {
            count = Math.Min(Chunk, destination.Length - start);
            Span<double> part = destination.Slice(start, count);
            gaussian.Fill(part);
            map.Apply(part, part);
        }
    }

    public void Reset(long seed, long stream = 0) => gaussian.Reset(seed, stream);

    public void Continue(ReadOnlySpan<double> history, long seed, long stream)
    {
        if (!history.IsEmpty)
        {
            throw new NotSupportedException(
                "A process with a prescribed distribution cannot continue given values, since they do not tell the Gaussian process behind them. Save and Restore do work.");
        }

        gaussian.Continue(history, seed, stream);
    }

    public PathState Capture() => gaussian.Capture();

    public void Resume(PathState state) => gaussian.Resume(state);
}
