using System.Buffers.Binary;
using System.Numerics;
using KernelGen.Discrete;
using KernelGen.Loops;
using KernelGen.Noise;
using KernelGen.Nonlinear;

namespace KernelGen.Saving;

/// <summary>
/// The bytes of a saved state, which docs/saving.md describes. Every later release must read what any version has meant.
/// </summary>
internal static class StateFormat
{
    // "KGPS" in the order in which the bytes are written.
    private const uint Mark = 0x5350474B;
    private const int Version = 1, HeaderLength = 8, ChecksumLength = 8;

    public static byte[] Write(Recurrence recurrence, Traits traits, PathState state)
    {
        var model = ModelSignature.Of(recurrence);
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(Mark);
        writer.Write(Version);
        writer.Write(model.TimeStep);
        writer.Write(model.Innovation);
        WriteList(model.Transfer, WriteComplex);
        WriteList(model.Tails, WriteTail);
        WriteList(model.Windows, writer.Write);
        WriteList(state.Values, writer.Write);
        writer.Write(state.Pending);
        writer.Write(state.Position);
        WriteList(state.Slots, writer.Write);
        WriteList(state.Noise, writer.Write);
        if (traits.Kind != TraitKind.None)
        {
            writer.Write((int)traits.Kind);
            WriteList(traits.Numbers, writer.Write);
        }

        writer.Write(Checksum(bytes.ToArray()));
        return bytes.ToArray();

        void WriteList<T>(T[] items, Action<T> write)
        {
            writer.Write(items.Length);
            Array.ForEach(items, write);
        }

        void WriteTail(Tail tail)
        {
            WriteComplex(tail.Weight);
            WriteComplex(tail.Ratio);
        }

        void WriteComplex(Complex value)
        {
            writer.Write(value.Real);
            writer.Write(value.Imaginary);
        }
    }

    /// <exception cref="ArgumentException">The state is damaged, of a later version or of another model.</exception>
    public static PathState Read(Recurrence recurrence, Traits traits, ReadOnlySpan<byte> saved)
    {
        if (saved.Length < HeaderLength + ChecksumLength || BinaryPrimitives.ReadUInt32LittleEndian(saved) != Mark)
            throw Require.Refuse(nameof(saved), $"These {saved.Length} bytes are not a state that Save wrote, or are only the start of one.");
        ReadOnlySpan<byte> body = saved.Slice(0, saved.Length - ChecksumLength);
        if (Checksum(body) != BinaryPrimitives.ReadUInt64LittleEndian(saved.Slice(body.Length)))
            throw Require.Refuse(nameof(saved), $"The saved state is damaged: it was cut short or changed, so its checksum is wrong.");
        if (BinaryPrimitives.ReadInt32LittleEndian(saved.Slice(sizeof(uint))) is not Version and int version)
            throw Require.Refuse(nameof(saved), $"The saved state has format {version}, and this release reads format {Version}. Update KernelGen.");

        (ModelSignature Model, Traits Traits, PathState State)? content = Parse(body.Slice(HeaderLength).ToArray());
        if (content is var (model, theirs, _) && (traits.Difference(theirs) ?? ModelSignature.Of(recurrence).Difference(model)) is string difference)
            throw Require.Refuse(nameof(saved), $"The state was saved from another model: the {difference} differs.");
        return content is var (_, _, state) && Fits(state, recurrence)
            ? state
            : throw PathState.DoesNotFit();
    }

    // Null if the lists do not fill the bytes exactly.
    private static (ModelSignature, Traits, PathState)? Parse(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        try
        {
            var model = new ModelSignature(
                reader.ReadDouble(),
                reader.ReadDouble(),
                ReadList(ReadComplex),
                ReadList(() => new Tail(ReadComplex(), ReadComplex())),
                ReadList(reader.ReadInt32));
            var state = new PathState(
                ReadList(reader.ReadDouble),
                reader.ReadInt32(),
                reader.ReadInt32(),
                ReadList(reader.ReadDouble),
                ReadList(reader.ReadUInt64));
            Traits traits = reader.BaseStream.Position == bytes.Length ? Traits.None : new((TraitKind)reader.ReadInt32(), ReadList(reader.ReadDouble));
            return reader.BaseStream.Position == bytes.Length ? (model, traits, state) : null;
        }
        catch (EndOfStreamException)
        {
            return null;
        }

        T[] ReadList<T>(Func<T> read) => reader.ReadInt32() is >= 0 and int count && count <= bytes.Length
            ? [.. Enumerable.Range(0, count).Select(_ => read())]
            : throw new EndOfStreamException();

        Complex ReadComplex() => new(reader.ReadDouble(), reader.ReadDouble());
    }

    private static bool Fits(PathState state, Recurrence recurrence) =>
        state is { Position: >= 0, Pending: >= 0 and <= PathState.MostPending }
        && state.Values.Length >= Math.Max(recurrence.Order, state.Pending)
        && state.Slots.Length == recurrence.Step.Slots.Length
        && state.Noise.Length == NormalSource.WordCount
        // A generator whose words are all zero never leaves that state. By chance, not even two are.
        && Array.IndexOf(state.Noise, 0UL) == Array.LastIndexOf(state.Noise, 0UL)
        && state.Values.Concat(state.Slots).All(Require.IsFinite);

    // FNV-1a. Each of its steps is one to one, so a change to any one byte always shows.
    private static ulong Checksum(ReadOnlySpan<byte> bytes)
    {
        ulong hash = 0xCBF29CE484222325;
        foreach (byte value in bytes)
            hash = (hash ^ value) * 0x100000001B3;
        return hash;
    }
}
