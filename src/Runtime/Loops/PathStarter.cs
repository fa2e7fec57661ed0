using KernelGen.Lanes;
using KernelGen.Noise;
using KernelGen.Start;

namespace KernelGen.Loops;

/// <summary>Draws the history before a path's first sample: stationary if the process is, and else at rest.</summary>
internal sealed class PathStarter
{
    private readonly IStartLaw? _law;
    private readonly double[] _normals;
    private readonly AlignedBuffer? _work;

    public PathStarter(CompiledProcess process)
    {
        _law = process.StartLaw;
        _normals = new double[AlignedBuffer.RoundUp(_law?.NormalCount ?? 0, NormalSource.Unit)];
        _work = _law?.WorkLength > 0 ? new(_law.WorkLength) : null;
    }

    public bool StartsAtRest => _law is null;

    /// <summary>Fills the history, oldest first, and the core that follows it.</summary>
    public void Draw(NormalSource noise, Span<double> history, Span<double> core)
    {
        if (_law is null)
        {
            history.Clear();
            core.Clear();
            return;
        }

        noise.Fill(_normals, 0, _normals.Length, 1);
        _law.Draw(_normals, history, core, _work is { } work ? work.Span : []);
    }
}
