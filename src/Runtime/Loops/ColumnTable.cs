using System.ComponentModel;
using System.Runtime.CompilerServices;
using KernelGen.Lanes;

namespace KernelGen;

/// <summary>For generated code: columns of eight numbers, each to be multiplied by one value.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ColumnTable
{
    private readonly int[] _offsets;
    private readonly AlignedBuffer _columns;

    /// <summary>Takes the offset of each column's value, and the columns one after another.</summary>
    public ColumnTable(ReadOnlySpan<int> offsets, ReadOnlySpan<double> columns)
    {
        // Columns of zeros in front make the count a multiple of four.
        _offsets = new int[AlignedBuffer.RoundUp(offsets.Length, 4)];
        int padding = _offsets.Length - offsets.Length;
        if (padding > 0)
            _offsets.AsSpan(0, padding).Fill(offsets[0]);
        offsets.CopyTo(_offsets.AsSpan(padding));
        _columns = new(8 * _offsets.Length);
        columns.CopyTo(_columns.Span[(8 * padding)..]);
    }

    /// <summary>Adds Σ values[offset]·column to a block.</summary>
    /// <typeparam name="T">The vector width.</typeparam>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T AddTo<T>(T block, SampleCursor values)
        where T : struct, ISampleBlock<T>
    {
        T b = default, c = default, d = default;
        SampleCursor column = _columns.At(0);
        ref int offset = ref System.Runtime.InteropServices.MemoryMarshal.GetArrayDataReference(_offsets);
        for (nint i = 0, count = _offsets.Length; i < count; i += 4, column = column.At(32))
        {
            block = block.Plus(values[Unsafe.Add(ref offset, i)], T.Load(column));
            b = b.Plus(values[Unsafe.Add(ref offset, i + 1)], T.Load(column.At(8)));
            c = c.Plus(values[Unsafe.Add(ref offset, i + 2)], T.Load(column.At(16)));
            d = d.Plus(values[Unsafe.Add(ref offset, i + 3)], T.Load(column.At(24)));
        }

        return block.Plus(b).Plus(c.Plus(d));
    }
}
