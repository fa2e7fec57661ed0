using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using KernelGen.Lanes;
using KernelGen.Loops;
using KernelGen.Noise;

namespace KernelGen.Saving;

/// <summary>What all formats of a saved state share: the mark, the version and the checksum, lists, and the fields of a path.</summary>
internal static class StateBytes
{
    /// <summary>The format of several channels. The earlier ones are of one channel.</summary>
    public const int ChannelsVersion = 3;

    /// <summary>The format of structs and ensembles, which is the latest.</summary>
    public const int PathsVersion = 4;

    // "KGPS" in the order in which the bytes are written.
    private const uint Mark = 0x5350474B;
    private const int HeaderLength = 8, ChecksumLength = 8;

    /// <param name="version">The format.</param>
    /// <param name="writeContent">Writes the fields.</param>
    /// <param name="bulk">What follows them.</param>
    public static byte[] Write(int version, Action<BinaryWriter> writeContent, ReadOnlySpan<byte> bulk = default)
    {
        using var fields = new MemoryStream();
        using var writer = new BinaryWriter(fields);
        writer.Write(Mark);
        writer.Write(version);
        writeContent(writer);
        int length = (int)fields.Length;
        byte[] saved = new byte[length + bulk.Length + ChecksumLength];
        fields.GetBuffer().AsSpan(0, length).CopyTo(saved);
        bulk.CopyTo(saved.AsSpan(length));
        length += bulk.Length;
        BinaryPrimitives.WriteUInt64LittleEndian(saved.AsSpan(length), Checksum(saved.AsSpan(0, length)));
        return saved;
    }

    /// <summary>The version that some bytes claim to have, or 0.</summary>
    public static int VersionOf(ReadOnlySpan<byte> saved) => saved.Length < HeaderLength ? 0 : BinaryPrimitives.ReadInt32LittleEndian(saved.Slice(sizeof(uint)));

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
        int version = VersionOf(saved);
        if (version is < 1 or > PathsVersion)
            throw Require.Refuse(nameof(saved), $"The saved state has format {version}, and this release reads up to format {PathsVersion}. Update KernelGen.");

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

    public static ArgumentException OfAnotherModel(string difference, string advice = "") =>
        Require.Refuse("saved", $"The state was saved from another model: the {difference} differs.{advice}");

    public static ArgumentException OfAnotherKind(string saver, string taker) =>
        Require.Refuse("saved", $"The state was saved from {saver}, so {taker} cannot restore it. Adopt passes one channel between a class and a struct.");

    // Each step is one to one, so a change to any one byte always shows. The earlier formats have FNV-1a. That is too slow for
    // many paths, whose format takes eight bytes at a time, and rotates so that their high bits reach the low ones.
    [MethodImpl(Jit.HotLoop)]
    private static ulong Checksum(ReadOnlySpan<byte> bytes)
    {
        ulong hash = 0xCBF29CE484222325;
        if (VersionOf(bytes) >= PathsVersion)
        {
            for (; bytes.Length >= sizeof(ulong); bytes = bytes.Slice(sizeof(ulong)))
            {
                hash = (hash ^ BinaryPrimitives.ReadUInt64LittleEndian(bytes)) * 0x9E3779B97F4A7C15;
                hash = (hash << 32) | (hash >> 32);
            }
        }

        foreach (byte value in bytes)
            hash = (hash ^ value) * 0x100000001B3;
        return hash;
    }
}
