using System.Buffers.Binary;

namespace KernelGen.Tool.Input.Formats;

/// <summary>How a number is stored in an array or a sound file.</summary>
/// <param name="Kind">f for floating point, i for signed and u for unsigned, as in NumPy.</param>
/// <param name="Size">Its bytes, up to 8.</param>
/// <param name="IsBigEndian">Whether the highest byte is first.</param>
internal sealed record BinaryNumber(char Kind, int Size, bool IsBigEndian = false)
{
    public double Read(ReadOnlySpan<byte> bytes)
    {
        Span<byte> padded = stackalloc byte[8];
        bytes[..Size].CopyTo(padded);
        if (IsBigEndian)
            padded[..Size].Reverse();
        ulong bits = BinaryPrimitives.ReadUInt64LittleEndian(padded);
        return (Kind, Size) switch
        {
            ('f', 8) => BitConverter.UInt64BitsToDouble(bits),
            ('f', 4) => BitConverter.UInt32BitsToSingle((uint)bits),
            ('f', _) => (double)BitConverter.UInt16BitsToHalf((ushort)bits),
            ('i', _) => (long)(bits << (64 - 8 * Size)) >> (64 - 8 * Size),
            _ => bits,
        };
    }
}
