using System.Runtime.CompilerServices;
using KernelGen.Lanes;
using KernelGen.Loops;

namespace KernelGen.Saving;

/// <summary>Where a struct is on its path. The numbers are part of the saved format, and generated code has them too.</summary>
internal enum PathStage
{
    Unseeded = 0,

    /// <summary>The newest sample has been neither given nor passed.</summary>
    Pending = 1,
    Given = 2,

    /// <summary>It has overflowed, and cannot be saved.</summary>
    Stopped = 3,
}

/// <summary>One path of a struct or an ensemble, which has one generator and makes nothing ahead.</summary>
/// <param name="State">It has as many values as the filter's order.</param>
/// <param name="Sample">The newest sample, which is the newest value unless there is a distribution or a response.</param>
/// <param name="Stage">An ensemble has always given its newest sample.</param>
/// <param name="Before">The sample before the newest, while the present lies between the two.</param>
/// <param name="Ahead">How far the newest sample lies ahead of the present, in steps.</param>
internal sealed record PathRecord(PathState State, double Sample, PathStage Stage = PathStage.Given, double Before = 0, double Ahead = 0)
{
    /// <summary>A record begins with the words of the generator and one for the stage and the position. All others are doubles.</summary>
    public const int NoiseWords = 4, IntegerWords = NoiseWords + 1;

    // Before, Ahead and Sample.
    private const int ClockNumbers = 3;

    /// <summary>The words of a record. The newest value is among the slots, and the older ones follow those.</summary>
    public static int Width(int slots, int order) => IntegerWords + ClockNumbers + slots + order - 1;

    public static PathRecord Read(ReadOnlySpan<long> words, int slotCount)
    {
        double[] numbers = [.. words.Slice(IntegerWords).ToArray().Select(BitConverter.Int64BitsToDouble)];
        double[] slots = numbers.AsSpan(ClockNumbers, slotCount).ToArray(), values = [.. numbers.Skip(ClockNumbers + slotCount).Reverse(), slots[0]];
        ulong[] noise = [.. words.Slice(0, NoiseWords).ToArray().Select(word => (ulong)word)];
        return new(new(values, 0, (int)(words[NoiseWords] >> 32), slots, noise), numbers[2], (PathStage)(int)words[NoiseWords], numbers[0], numbers[1]);
    }

    /// <summary>Whether a path can have these words.</summary>
    [MethodImpl(Jit.HotLoop)]
    public static bool IsSound(ReadOnlySpan<long> words)
    {
        var stage = (PathStage)(int)words[NoiseWords];
        bool isSound = stage is PathStage.Unseeded || (stage is PathStage.Pending or PathStage.Given && (words[0] | words[1] | words[2] | words[3]) != 0);
        foreach (long word in words.Slice(IntegerWords))
            isSound &= Require.IsFinite(BitConverter.Int64BitsToDouble(word));
        return isSound && words[NoiseWords] >= 0 && BitConverter.Int64BitsToDouble(words[IntegerWords + 1]) is >= 0 and <= 1;
    }

    /// <summary>It keeps as many of its values as there is room for.</summary>
    public void Write(Span<long> words)
    {
        double[] numbers = [Before, Ahead, Sample, .. State.Slots, .. Enumerable.Reverse(State.Values).Skip(1)];
        for (int i = 0; i < words.Length; i++)
        {
            words[i] = i < NoiseWords ? (long)State.Noise[i]
                : i == NoiseWords ? ((long)State.Position << 32) | (uint)Stage
                : BitConverter.DoubleToInt64Bits(numbers[i - IntegerWords]);
        }
    }
}
