using KernelGen.Discrete;
using KernelGen.Lanes;
using KernelGen.Noise;

namespace KernelGen.Loops;

/// <summary>Draws the history before a path's first sample: stationary if the process is, and else at rest.</summary>
internal sealed class PathStarter(CompiledProcess process)
{
    private readonly double[] _scratch = new double[process.Start is null
        ? 0
        : AlignedBuffer.RoundUp(process.Start.ScratchLength, NormalSource.Unit)];

    public bool StartsAtRest => process.Start is null;

    /// <summary>Fills the history, oldest first, and the core that follows it.</summary>
    public void Draw(NormalSource noise, Span<double> history, Span<double> core)
    {
        if (process.Start is not Lattice lattice)
        {
            history.Clear();
            core.Clear();
            return;
        }

        noise.Fill(_scratch, 0, _scratch.Length, 1);
        _scratch.AsSpan(0, core.Length).CopyTo(core);
        _scratch.AsSpan(core.Length, history.Length).CopyTo(history);
        lattice.Draw(history, core, _scratch, process.Recurrence.Innovation);
    }
}
