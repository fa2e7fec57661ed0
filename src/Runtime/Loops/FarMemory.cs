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
        Work = new(2 * taps.Levels.Select(level => level.Block).Append(leastBlock).Max());
        _levels = [.. taps.Levels.Select(level => (new Convolver(level, Work), new AlignedBuffer(level.Block)))];
    }

    /// <summary>Room for one spectrum. Convolvers take turns with it, so that it stays in the cache.</summary>
    public AlignedBuffer Work { get; }

    /// <summary>Starts again, after the history that ends at <paramref name="values"/>.</summary>
    public void Restart(SampleCursor values)
    {
        _time = 0;
        foreach ((Convolver level, _) in _levels)
            level.Prime(values);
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
