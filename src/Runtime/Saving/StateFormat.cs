using System.Numerics;
using KernelGen.Chains;
using KernelGen.Discrete;
using KernelGen.Loops;

namespace KernelGen.Saving;

/// <summary>
/// The bytes of a saved state of one channel, which docs/saving.md describes. Every later release must read what any version has meant.
/// </summary>
internal static class StateFormat
{
    // Format 2 adds what an approximation needs. Other models keep format 1, which earlier releases read too.
    private const int PlainVersion = 1, ApproximatedVersion = 2;

    /// <exception cref="OverflowException">The state is not finite.</exception>
    public static byte[] Write(SavedState saved)
    {
        (ModelSignature model, Traits traits) = saved.Model;
        int version = model is { Band: null, Chain: null } ? PlainVersion : ApproximatedVersion;
        return StateBytes.Write(version, writer =>
        {
            writer.WriteModel(model, version);
            writer.WritePath(saved.Path with { Slots = [.. saved.Path.Slots, .. saved.Path.EarlierCore ?? []] });
            if (traits.Kind != TraitKind.None)
                writer.WriteTraits(traits);
        });
    }

    /// <exception cref="ArgumentException">The state is damaged, not that of a class of one channel, or of a later version.</exception>
    public static SavedState Read(ReadOnlySpan<byte> saved) => StateBytes.Read(saved, (reader, version) =>
    {
        if (version >= StateBytes.ChannelsVersion)
            throw version == StateBytes.ChannelsVersion ? StateBytes.OfAnotherModel("number of channels") : StateBytes.OfAnotherKind("a struct or an ensemble", "a class");
        ModelSignature model = reader.ReadModel(version);
        PathState state = reader.ReadPath();
        if (model.Chain is not null && state.Slots.Length == 2 * model.Slots)
            state = state with { Slots = [.. state.Slots.Take(model.Slots)], EarlierCore = [.. state.Slots.Skip(model.Slots)] };
        Traits traits = reader.IsAtEnd() ? Traits.None : reader.ReadTraits();
        bool fits = state.Values.Length >= Math.Max(1, state.Pending) && state.Slots.Length == model.Slots;
        return fits ? new SavedState(new(model, traits), state) : throw PathState.DoesNotFit();
    });

    public static void WriteModel(this BinaryWriter writer, ModelSignature model, int version)
    {
        WriteAll(model.TimeStep, model.Innovation);
        writer.WriteList(model.Transfer, value => WriteAll(value.Real, value.Imaginary));
        writer.WriteList(model.Tails, tail => WriteAll(tail.Weight.Real, tail.Weight.Imaginary, tail.Ratio.Real, tail.Ratio.Imaginary));
        writer.WriteList(model.Windows, writer.Write);
        if (version == PlainVersion)
            return;
        WriteAll(model.Band?.Tolerance ?? 0, model.Band?.Lowest ?? 0);
        writer.WriteList(model.Chain?.Poles ?? [], stage => WriteAll(stage.Corner, stage.Damping ?? 0));
        writer.WriteList(model.Chain?.Weights ?? [], writer.Write);

        void WriteAll(params double[] numbers) => Array.ForEach(numbers, writer.Write);
    }

    public static ModelSignature ReadModel(this BinaryReader reader, int version)
    {
        var model = new ModelSignature(
            reader.ReadDouble(),
            reader.ReadDouble(),
            reader.ReadList(ReadComplex),
            reader.ReadList(() => new Tail(ReadComplex(), ReadComplex())),
            reader.ReadList(reader.ReadInt32));
        if (model.Transfer.Length != ModelSignature.Angles.Length)
            throw PathState.DoesNotFit();
        if (version == PlainVersion)
            return model;
        (double Tolerance, double Lowest) band = (reader.ReadDouble(), reader.ReadDouble());
        Section[] poles = reader.ReadList(() => Section.Pole(reader.ReadDouble(), reader.ReadDouble()));
        double[] weights = reader.ReadList(reader.ReadDouble);
        return weights.Length == poles.Sum(pole => pole.Order)
            ? model with { Band = band.Tolerance > 0 ? band : null, Chain = poles.Length == 0 ? null : new(model.TimeStep, model.Innovation, poles, weights) }
            : throw PathState.DoesNotFit();

        Complex ReadComplex() => new(reader.ReadDouble(), reader.ReadDouble());
    }

    public static void WriteTraits(this BinaryWriter writer, Traits traits)
    {
        writer.Write((int)traits.Kind);
        writer.WriteList(traits.Numbers, writer.Write);
    }

    public static Traits ReadTraits(this BinaryReader reader) => new((TraitKind)reader.ReadInt32(), reader.ReadList(reader.ReadDouble));
}
