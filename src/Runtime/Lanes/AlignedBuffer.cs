using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace KernelGen.Lanes;

/// <summary>Zeroed numbers that start on a cache line, so that no whole vector straddles two.</summary>
internal readonly struct AlignedBuffer
{
#if NET
    private const int Line = 64;
#endif

    public AlignedBuffer(int length)
    {
#if NET
        // The spare line at the end also keeps a cursor that has run off the last block inside the array.
        Array = GC.AllocateArray<double>(length + 2 * Line / sizeof(double), pinned: true);
        Offset = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(Array, 0) & (Line - 1)) / sizeof(double);
#else
        Array = new double[length];
#endif
        Length = length;
    }

    public AlignedBuffer(ReadOnlySpan<double> values)
        : this(values.Length) => values.CopyTo(Span);

    public double[] Array { get; }

    /// <summary>Where the buffer starts in <see cref="Array"/>.</summary>
    public int Offset { get; }

    public int Length { get; }

    public Span<double> Span => Array.AsSpan(Offset, Length);

    public static int RoundUp(int length, int multiple) => (length + multiple - 1) / multiple * multiple;

#if NET
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SampleCursor At(nint index) => new(ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(Array), Offset + index));
#endif
}
