using System.Runtime.CompilerServices;
using KernelGen.Lanes;
using KernelGen.Noise;

namespace KernelGen.Ensembles;

/// <summary>
/// Normal numbers for paths in lockstep. Each path has a <see cref="NormalGenerator"/> of its own, in the lane that it
/// runs in, and gets exactly the numbers that this would give alone.
/// </summary>
internal sealed class EnsembleNoise(int width, double deviation)
{
    /// <summary>The numbers kept for each path: four words of state and one normal.</summary>
    public const int Rows = 5;

    private readonly AlignedBuffer _state = new(4 * width);
    private readonly AlignedBuffer _normals = new(AlignedBuffer.RoundUp(width, Runs.SearchUnit));

    /// <summary>The generator of a lane.</summary>
    public NormalGenerator this[int lane]
    {
        get => LaneGenerator.Read(_state.At(FirstWord(lane)));
        set => LaneGenerator.Write(_state.At(FirstWord(lane)), value);
    }

    public void Seed(int lane, long seed, long path) => this[lane] = new(seed, path, Purpose.EnsembleStep, 0);

    /// <summary>One normal for each path. The caller may write over them.</summary>
    [MethodImpl(Jit.HotLoop)]
    public SampleCursor Next()
    {
        if (Block512.IsSupported)
            Draw<Lanes512>();
        else if (Block256.IsSupported)
            Draw<Lanes256>();
        else
            Draw<Lanes128>();

        SampleCursor normals = _normals.At(0);
        for (nint i = Runs.NextNaN(normals, 0, width); i < width; i = Runs.NextNaN(normals, i + 1, width))
        {
            NormalGenerator generator = LaneGenerator.Read(_state.At(FirstWord(i)));
            normals[i] = generator.NextOutsideRectangles() * deviation;
            LaneGenerator.Write(_state.At(FirstWord(i)), generator);
        }

        return normals;
    }

    private static nint FirstWord(nint lane) => 4 * (lane & ~7) + (lane & 7);

    [MethodImpl(Jit.HotLoop)]
    private void Draw<T>()
        where T : struct, ILanes<T>
    {
        SampleCursor state = _state.At(0), normals = _normals.At(0);
        var ziggurat = new LaneZiggurat<T>(deviation);
        for (nint i = 0, end = width; i < end; i += T.Count)
        {
            ref double words = ref state[FirstWord(i)];
            var generators = new LaneGenerators<T>(ref words);
            T.Store(generators.NextBits(), ref normals[i], 0);
            generators.Save(ref words);
            ziggurat.Convert(ref normals[i]);
        }
    }
}
