using System.Buffers.Binary;
using KernelGen.Loops;
using KernelGen.Noise;

namespace KernelGen.Saving;

/// <summary>What all formats of a saved state share: the mark, the version and the checksum, lists, and the fields of a path.</summary>
internal static class StateBytes
{
    /// <summary>The format of several channels. The earlier ones are of one channel.</summary>
    public const int ChannelsVersion = 3;

    // "KGPS" in the order in which the bytes are written.
    private const uint Mark = 0x5350474B;
    private const int HeaderLength = 8, ChecksumLength = 8;

    public static byte[] Write(int version, Action<BinaryWriter> writeContent)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(Mark);
        writer.Write(version);
        writeContent(writer);
        writer.Write(Checksum(bytes.ToArray()));
        return bytes.ToArray();
    }

    /// <param name="saved">The bytes.</param>
    /// <param name="readContent">Takes a reader and the version.</param>
    /// <exception cref="ArgumentException">The state is damaged, or of a later version.</exception>
    public static T Read<T>(ReadOnlySpan<byte> saved, Func<BinaryReader, int, T> readContent)
    {
        if (saved.Length < HeaderLength + ChecksumLength || BinaryPrimitives.ReadUInt32LittleEndian(saved) != Mark)
            throw Require.Refuse(nameof(saved), $"These {saved.Length} bytes are not a state that Save wrote, or are only the start of one.");
        ReadOnlySpan<byte> body = saved.Slice(0, saved.Length - ChecksumLength);
        if (Checksum(body) != BinaryPrimitives.ReadUInt64LittleEndian(saved.Slice(body.Length)))
            throw Require.Refuse(nameof(saved), $"The saved state is damaged: it was cut short or changed, so its checksum is wrong.");
        int version = BinaryPrimitives.ReadInt32LittleEndian(saved.Slice(sizeof(uint)));
        if (version is < 1 or > ChannelsVersion)
            throw Require.Refuse(nameof(saved), $"The saved state has format {version}, and this release reads up to format {ChannelsVersion}. Update KernelGen.");

        using var reader = new BinaryReader(new MemoryStream(body.Slice(HeaderLength).ToArray()));
        try
        {
            T content = readContent(reader, version);
            return reader.IsAtEnd() ? content : throw PathState.DoesNotFit();
        }
        catch (EndOfStreamException)
        {
            throw PathState.DoesNotFit();
        }
    }

    public static bool IsAtEnd(this BinaryReader reader) => reader.BaseStream.Position == reader.BaseStream.Length;

    public static void WriteList<T>(this BinaryWriter writer, T[] items, Action<T> write)
    {
        writer.Write(items.Length);
        Array.ForEach(items, write);
    }

    public static T[] ReadList<T>(this BinaryReader reader, Func<T> read) => reader.ReadInt32() is >= 0 and int count && count <= reader.BaseStream.Length
        ? [.. Enumerable.Range(0, count).Select(_ => read())]
        : throw PathState.DoesNotFit();

    public static void WritePath(this BinaryWriter writer, PathState state)
    {
        if (!state.Slots.All(Require.IsFinite))
            throw PathConditions.Overflow();
        writer.WriteList(state.Values, writer.Write);
        writer.Write(state.Pending);
        writer.Write(state.Position);
        writer.WriteList(state.Slots, writer.Write);
        writer.WriteList(state.Noise, writer.Write);
    }

    public static PathState ReadPath(this BinaryReader reader)
    {
        var state = new PathState(
            reader.ReadList(reader.ReadDouble), reader.ReadInt32(), reader.ReadInt32(), reader.ReadList(reader.ReadDouble), reader.ReadList(reader.ReadUInt64));
        bool isConsistent = state is { Position: >= 0, Pending: >= 0 and <= PathState.MostPending, Noise.Length: NormalSource.WordCount }
            // A generator whose words are all zero never leaves that state. By chance, not even two are.
            && Array.IndexOf(state.Noise, 0UL) == Array.LastIndexOf(state.Noise, 0UL)
            && state.Values.Concat(state.Slots).All(Require.IsFinite);
        return isConsistent ? state : throw PathState.DoesNotFit();
    }

    public static ArgumentException OfAnotherModel(string difference) =>
        Require.Refuse("saved", $"The state was saved from another model: the {difference} differs.");

    // FNV-1a. Each of its steps is one to one, so a change to any one byte always shows.
    private static ulong Checksum(ReadOnlySpan<byte> bytes)
    {
        ulong hash = 0xCBF29CE484222325;
        foreach (byte value in bytes)
            hash = (hash ^ value) * 0x100000001B3;
        return hash;
    }
}
