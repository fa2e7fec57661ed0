using System.ComponentModel;
using KernelGen.Ensembles;
using KernelGen.Loops;
using KernelGen.Noise;

namespace KernelGen.CompilerServices;

/// <summary>For generated code: an <c>Ensemble</c> that moves its paths one by one, with the starts and noise of the vector one.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ScalarEnsemble : ResumablePaths
{
    // The numbers and object headers of a path, besides its values and slots.
    private const int Overhead = 40;

    private readonly ScalarPath[] _paths;
    private readonly NormalGenerator[] _noise;
    private readonly double[] _values;
    private readonly ScalarLoop _loop;
    private readonly PathStarter _starter;
    private readonly NormalSource _startNoise = new();
    private readonly long _firstPath;

    /// <summary>Starts the paths.</summary>
    public ScalarEnsemble(CompiledProcess process, ScalarLoop loop, int paths, long seed, long firstPath)
        : base(process, loop.Traits, paths)
    {
        EnsembleSize.Check(paths, firstPath, rows: 2 * process.Filter.Order + process.StateSize + Overhead);
        (_paths, _noise, _values) = (new ScalarPath[paths], new NormalGenerator[paths], new double[paths]);
        (_loop, _starter, _firstPath) = (loop, new(process), firstPath);
        for (int i = 0; i < paths; i++)
        {
            _paths[i] = new(process, loop);
            ResetPath(i, seed);
        }
    }

    /// <summary>The newest value of each path.</summary>
    public ReadOnlySpan<double> Values => _values;

    /// <summary>Moves every path on by one step.</summary>
    public void Step() => Advance(default);

    /// <summary>Moves every path on by one step, under its own force.</summary>
    /// <exception cref="ArgumentException">There is not one force for each path.</exception>
    public void Step(ReadOnlySpan<double> forces) => Advance(EnsembleSize.OneEach(forces, _paths.Length));

    /// <summary>Starts one path as a new ensemble with this seed would.</summary>
    /// <exception cref="ArgumentException">There is no such path.</exception>
    public void ResetPath(int path, long seed) => ResetPath(path, seed, atRest: false);

    /// <summary>The same, or with the same noise after a past of zeros.</summary>
    /// <exception cref="ArgumentException">There is no such path.</exception>
    public void ResetPath(int path, long seed, bool atRest)
    {
        ScalarPath one = _paths[Require.Between(path, 0, _paths.Length - 1)];
        _noise[path] = new(seed, _firstPath + path, Purpose.EnsembleStep, 0);
        _startNoise.Seed(seed, _firstPath + path, Purpose.EnsembleStart);
        if (atRest || _starter.StartsAtRest)
            one.Reset([]);
        else
            _starter.Draw(_startNoise, one.Past, one.Core);
        one.Restart();
        _values[path] = one.Value;
    }

    internal override (PathState State, double Sample) Capture(int path)
    {
        (ScalarPath one, NormalGenerator noise) = (_paths[path], _noise[path]);
        return (new(one.Past.ToArray(), 0, one.Position - one.Past.Length, [.. one.Slots.Take(Process.StateSize)], [noise.S0, noise.S1, noise.S2, noise.S3]), _values[path]);
    }

    internal override void Resume(int path, PathState state, double sample)
    {
        ScalarPath one = _paths[path];
        one.Position = state.Values.Length + Math.Min(state.Position, one.Room);
        state.Values.CopyTo(one.Past);
        state.Slots.CopyTo(one.Slots, 0);
        one.Slots.AsSpan(state.Slots.Length).Fill(sample);
        _noise[path] = new() { S0 = state.Noise[0], S1 = state.Noise[1], S2 = state.Noise[2], S3 = state.Noise[3] };
        _values[path] = one.Value;
    }

    private void Advance(ReadOnlySpan<double> forces)
    {
        for (int i = 0; i < _paths.Length; i++)
            _values[i] = _paths[i].Step(_noise[i].Next(), forces.IsEmpty ? 0 : forces[i]);
        if (_starter.StartsAtRest && !Array.TrueForAll(_values, Require.IsFinite))
            throw _loop.Overflow();
    }
}
