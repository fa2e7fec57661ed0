using System.Runtime.CompilerServices;
using KernelGen.Fourier;
using KernelGen.Lanes;

namespace KernelGen.Loops;

/// <summary>What the far taps add to the input of one path.</summary>
internal sealed class FarMemory
{
    private readonly TapList _direct;
    private readonly (Convolver Level, AlignedBuffer Output)[] _levels;
    private uint _time;

    public FarMemory(FarTaps taps, int leastBlock)
    {
        _direct = taps.Direct;
        Work = new(2 * Math.Max(taps.LongestBlock, leastBlock));
        _levels = [.. taps.Levels.Select(level => (new Convolver(level, Work), new AlignedBuffer(level.Block)))];
    }

    /// <summary>Room for one spectrum. Convolvers take turns with it, so that it stays in the cache.</summary>
    public AlignedBuffer Work { get; }

    /// <summary>Starts again after the history that ends at <paramref name="values"/>, as if it had run for so many steps.</summary>
    public void Restart(SampleCursor values, int time)
    {
        _time = (uint)time;
        foreach ((Convolver level, AlignedBuffer output) in _levels)
        {
            int phase = time & (level.Block - 1);
            level.Prime(values.At(-phase));
            if (phase != 0)
                level.Push(values.At(-phase - level.Block), output.At(0));
        }
    }

    /// <summary>
    /// Adds the far taps of the next samples. The count is always the same. It divides a level's block, unless that
    /// level's taps reach no further than one block.
    /// </summary>
    [MethodImpl(Jit.HotLoop)]
    public void AddTo(SampleCursor values, SampleCursor input, int count)
    {
        _direct.AddTo(values, input, count);
        foreach ((Convolver level, AlignedBuffer output) in _levels)
        {
            int phase = (int)_time & (level.Block - 1);
            if (phase == 0)
                level.Push(values.At(-level.Block), output.At(0));
            Runs.AddScaled(input, 1, output.At(phase), Math.Min(count, level.Block));
        }

        _time += (uint)count;
    }
}
