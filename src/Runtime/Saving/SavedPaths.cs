using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using KernelGen.Lanes;
using KernelGen.Loops;

namespace KernelGen.Saving;

/// <summary>What saved some paths. The numbers are part of the saved format.</summary>
internal enum PathOwner
{
    Struct = 1,
    Ensemble = 2,
}

/// <summary>The paths of structs or of an ensemble, with their model stored once. docs/saving.md describes the bytes.</summary>
/// <param name="Owner">What saved them.</param>
/// <param name="Model">The model of each path.</param>
/// <param name="Mixing">For a struct of several channels, the digest of their mixing, and otherwise empty.</param>
/// <param name="Order">How many past values a path has.</param>
/// <param name="Words">One <see cref="PathRecord"/> after another.</param>
internal sealed record SavedPaths(PathOwner Owner, SavedModel Model, double[] Mixing, int Order, long[] Words)
{
    // An array of bytes holds less than 2 GB, and the model needs a few KB of that.
    private const long MostWords = (int.MaxValue - (1 << 20)) / sizeof(long);

    private readonly int _width = PathRecord.Width(Model.Signature.Slots, Order);

    public int Count => Words.Length / _width;

    public PathRecord this[int path]
    {
        get => PathRecord.Read(WordsOf(path), Model.Signature.Slots);
        set => value.Write(WordsOf(path));
    }

    /// <summary>Room for so many paths of a process.</summary>
    /// <exception cref="InvalidOperationException">They would not fit in an array.</exception>
    public static SavedPaths Empty(PathOwner owner, CompiledProcess process, Traits traits, double[] mixing, long count)
    {
        long words = count * PathRecord.Width(process.StateSize, process.Filter.Order);
        return words <= MostWords
            ? new(owner, SavedModel.Of(process, traits), mixing, process.Filter.Order, new long[words])
            : throw Require.NoAnswer(FormattableString.Invariant($"{count:N0} paths would take {words * sizeof(long):N0} bytes, and an array holds 2 GB. Save them in parts."));
    }

    /// <exception cref="ArgumentException">The state is damaged, of a class, or of a later version.</exception>
    public static SavedPaths Read(ReadOnlySpan<byte> saved, PathOwner taker) => StateBytes.Read(saved, (reader, version) =>
    {
        PathOwner? owner = version == StateBytes.PathsVersion ? (PathOwner)reader.ReadInt32() : null;
        if (owner != taker)
            throw StateBytes.OfAnotherKind(NameOf(owner), NameOf(taker));
        var model = new SavedModel(reader.ReadModel(version), reader.ReadTraits());
        (double[] mixing, int order, int count) = (reader.ReadList(reader.ReadDouble), reader.ReadInt32(), reader.ReadInt32());
        long length = reader.BaseStream.Length - reader.BaseStream.Position;
        if (order is < 1 or > int.MaxValue / 2 || length != (long)count * PathRecord.Width(model.Signature.Slots, order) * sizeof(long))
            throw PathState.DoesNotFit();
        var paths = new SavedPaths(taker, model, mixing, order, MemoryMarshal.Cast<byte, long>(reader.ReadBytes((int)length).AsSpan()).ToArray());
        return paths.FirstUnsound() is null ? paths : throw PathState.DoesNotFit();
    });

    public static ArgumentException NotOne(int structs) =>
        Require.Refuse("saved", $"The state holds {structs:N0} structs that SaveAll wrote, and not one. Use RestoreAll or AdoptAll.");

    /// <exception cref="OverflowException">A path is not finite.</exception>
    public byte[] Write() => FirstUnsound() is int path ? throw NotFinite(path) : StateBytes.Write(
        StateBytes.PathsVersion,
        writer =>
        {
            writer.Write((int)Owner);
            writer.WriteModel(Model.Signature, StateBytes.PathsVersion);
            writer.WriteTraits(Model.Traits);
            writer.WriteList(Mixing, writer.Write);
            writer.Write(Order);
            writer.Write(Count);
        },
        MemoryMarshal.AsBytes(Words.AsSpan()));

    /// <summary>The same paths as a process must take them over.</summary>
    /// <param name="process">The process.</param>
    /// <param name="traits">Its traits.</param>
    /// <param name="convert">What its <see cref="Model"/> does to each path.</param>
    public SavedPaths For(CompiledProcess process, Traits traits, Func<PathState, PathState>? convert)
    {
        if (convert is null && Order == process.Filter.Order)
            return this;
        convert ??= StateConversion.Of(process, traits, Model.Signature).Convert;
        SavedPaths converted = Empty(Owner, process, traits, Mixing, Count);
        for (int path = 0; path < Count; path++)
        {
            // A conversion expects the newest sample after the past responses.
            PathRecord record = this[path];
            double[] extra = traits.Kind == TraitKind.Response ? [record.Sample] : [];
            PathState state = convert(record.State with { Values = [.. record.State.Values, .. extra] });
            converted[path] = record with { State = state with { Values = [.. state.Values.Take(state.Values.Length - extra.Length)] } };
        }

        return converted;
    }

    private static string NameOf(PathOwner? owner) => owner switch
    {
        PathOwner.Struct => "a struct",
        PathOwner.Ensemble => "an ensemble",
        _ => "a class",
    };

    private static OverflowException NotFinite(int path) => new(FormattableString.Invariant(
        $"Path {path} cannot be saved, because it is no longer finite: it has grown past the largest double, or a force or a Response was NaN. Reset it first."));

    private Span<long> WordsOf(int path) => Words.AsSpan(path * _width, _width);

    [MethodImpl(Jit.HotLoop)]
    private int? FirstUnsound()
    {
        for (int path = 0, count = Count; path < count; path++)
        {
            if (!PathRecord.IsSound(WordsOf(path)))
                return path;
        }

        return null;
    }
}
