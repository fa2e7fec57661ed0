using System.Buffers.Binary;
using System.Numerics;
using KernelGen.Chains;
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
    private const int HeaderLength = 8, ChecksumLength = 8;

    // Format 2 adds what an approximation needs. Other models keep format 1, which earlier releases read too.
    private const int PlainVersion = 1, LatestVersion = 2;

    public static byte[] Write(SavedState saved)
    {
        (ModelSignature model, Traits traits, PathState state) = saved;
        int version = model is { Band: null, Chain: null } ? PlainVersion : LatestVersion;
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(Mark);
        writer.Write(version);
        writer.Write(model.TimeStep);
        writer.Write(model.Innovation);
        WriteList(model.Transfer, WriteComplex);
        WriteList(model.Tails, WriteTail);
        WriteList(model.Windows, writer.Write);
        if (version == LatestVersion)
        {
            writer.Write(model.Band?.Tolerance ?? 0);
            writer.Write(model.Band?.Lowest ?? 0);
            WriteList(model.Chain?.Poles ?? [], WriteStage);
            WriteList(model.Chain?.Weights ?? [], writer.Write);
        }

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

        void WriteStage(Section stage)
        {
            writer.Write(stage.Corner);
            writer.Write(stage.Damping ?? 0);
        }

        void WriteComplex(Complex value)
        {
            writer.Write(value.Real);
            writer.Write(value.Imaginary);
        }
    }

    /// <exception cref="ArgumentException">The state is damaged, or of a later version.</exception>
    public static SavedState Read(ReadOnlySpan<byte> saved)
    {
        if (saved.Length < HeaderLength + ChecksumLength || BinaryPrimitives.ReadUInt32LittleEndian(saved) != Mark)
            throw Require.Refuse(nameof(saved), $"These {saved.Length} bytes are not a state that Save wrote, or are only the start of one.");
        ReadOnlySpan<byte> body = saved.Slice(0, saved.Length - ChecksumLength);
        if (Checksum(body) != BinaryPrimitives.ReadUInt64LittleEndian(saved.Slice(body.Length)))
            throw Require.Refuse(nameof(saved), $"The saved state is damaged: it was cut short or changed, so its checksum is wrong.");
        int version = BinaryPrimitives.ReadInt32LittleEndian(saved.Slice(sizeof(uint)));
        if (version is not (PlainVersion or LatestVersion))
            throw Require.Refuse(nameof(saved), $"The saved state has format {version}, and this release reads up to format {LatestVersion}. Update KernelGen.");
        return Parse(body.Slice(HeaderLength).ToArray(), version) is { } content && IsConsistent(content.Model, content.Path)
            ? content
            : throw PathState.DoesNotFit();
    }

    // Null if the lists do not fill the bytes exactly.
    private static SavedState? Parse(byte[] bytes, int version)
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
            if (version == LatestVersion)
            {
                model = model with { Band = (reader.ReadDouble(), reader.ReadDouble()) };
                Section[] poles = ReadList(() => Section.Pole(reader.ReadDouble(), reader.ReadDouble()));
                double[] weights = ReadList(reader.ReadDouble);
                if (weights.Length != poles.Sum(pole => pole.Order))
                    return null;
                model = model with { Chain = poles.Length == 0 ? null : new(model.TimeStep, model.Innovation, poles, weights) };
            }

            var state = new PathState(
                ReadList(reader.ReadDouble),
                reader.ReadInt32(),
                reader.ReadInt32(),
                ReadList(reader.ReadDouble),
                ReadList(reader.ReadUInt64));
            Traits traits = reader.BaseStream.Position == bytes.Length ? Traits.None : new((TraitKind)reader.ReadInt32(), ReadList(reader.ReadDouble));
            return reader.BaseStream.Position == bytes.Length ? new(model, traits, state) : null;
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

    private static bool IsConsistent(ModelSignature model, PathState state) =>
        model.Transfer.Length == ModelSignature.Angles.Length
        && state is { Position: >= 0, Pending: >= 0 and <= PathState.MostPending }
        && state.Values.Length >= Math.Max(1, state.Pending)
        && state.Slots.Length == 1 + model.States + model.Windows.Length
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
