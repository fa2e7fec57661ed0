using System.Runtime.CompilerServices;
using KernelGen.Fourier;
using KernelGen.Lanes;

namespace KernelGen.Loops;

/// <summary>What the far taps add to the input of one path.</summary>
internal sealed class FarMemory(FarTaps taps)
{
    private readonly Convolver[] _levels = [.. taps.Levels.Select(level => new Convolver(level))];
    private uint _time;

    /// <summary>Starts again, after the history that ends at <paramref name="values"/>.</summary>
    public void Restart(SampleCursor values)
    {
        _time = 0;
        foreach (Convolver level in _levels)
            level.Prime(values);
    }

    /// <summary>Adds the far taps of the next samples. The count is always the same, and divides every level's block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(SampleCursor values, SampleCursor input, int count)
    {
        taps.Direct.AddTo(values, input, count);
        foreach (Convolver level in _levels)
        {
            int phase = (int)_time & (level.Block - 1);
            if (phase == 0)
                level.Push(values.At(-level.Block));
            Runs.AddScaled(input, 1, level.Output.At(phase), count);
        }

        _time += (uint)count;
    }
}
