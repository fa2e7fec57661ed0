using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using KernelGen.Lanes;

namespace KernelGen.Noise;

/// <summary>The common case of <see cref="NormalGenerator.Next"/>, for a register of random words at a time.</summary>
internal readonly ref struct LaneZiggurat<T>
    where T : struct, ILanes<T>
{
    private readonly ref double _widths;
    private readonly T _two, _three, _deviation;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneZiggurat(double deviation)
    {
        _widths = ref MemoryMarshal.GetArrayDataReference(Ziggurat.Widths);
        _two = T.All(2);
        _three = T.All(3);
        _deviation = T.All(deviation);
    }

    /// <summary>Turns random words into normal numbers in place, or into NaN where the rare case is due.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Convert(ref double words)
    {
        // In the mantissa of 2, the top 52 bits make a uniform number between 2 and 4.
        T uniform = ((T.Load(ref words, 0) >>> 12) | _two) - _three;
        T.Store(uniform * T.LookUp(ref _widths, ref words, Ziggurat.Layers - 1) * _deviation, ref words, 0);
    }
}
