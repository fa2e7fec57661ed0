using System.Numerics;
using KernelGen.Chains;
using KernelGen.Discrete;
using KernelGen.Loops;
using KernelGen.Nonlinear;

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
        (ModelSignature model, Traits traits, PathState state) = saved;
        int version = model is { Band: null, Chain: null } ? PlainVersion : ApproximatedVersion;
        return StateBytes.Write(version, writer =>
        {
            writer.Write(model.TimeStep);
            writer.Write(model.Innovation);
            writer.WriteList(model.Transfer, value => WriteAll(value.Real, value.Imaginary));
            writer.WriteList(model.Tails, tail => WriteAll(tail.Weight.Real, tail.Weight.Imaginary, tail.Ratio.Real, tail.Ratio.Imaginary));
            writer.WriteList(model.Windows, writer.Write);
            if (version == ApproximatedVersion)
            {
                WriteAll(model.Band?.Tolerance ?? 0, model.Band?.Lowest ?? 0);
                writer.WriteList(model.Chain?.Poles ?? [], stage => WriteAll(stage.Corner, stage.Damping ?? 0));
                writer.WriteList(model.Chain?.Weights ?? [], writer.Write);
            }

            writer.WritePath(state);
            if (traits.Kind != TraitKind.None)
            {
                writer.Write((int)traits.Kind);
                writer.WriteList(traits.Numbers, writer.Write);
            }

            void WriteAll(params double[] numbers) => Array.ForEach(numbers, writer.Write);
        });
    }

    /// <exception cref="ArgumentException">The state is damaged, of several channels, or of a later version.</exception>
    public static SavedState Read(ReadOnlySpan<byte> saved) => StateBytes.Read(saved, (reader, version) =>
    {
        if (version == StateBytes.ChannelsVersion)
            throw StateBytes.OfAnotherModel("number of channels");
        var model = new ModelSignature(
            reader.ReadDouble(),
            reader.ReadDouble(),
            reader.ReadList(ReadComplex),
            reader.ReadList(() => new Tail(ReadComplex(), ReadComplex())),
            reader.ReadList(reader.ReadInt32));
        if (version == ApproximatedVersion)
        {
            model = model with { Band = (reader.ReadDouble(), reader.ReadDouble()) };
            Section[] poles = reader.ReadList(() => Section.Pole(reader.ReadDouble(), reader.ReadDouble()));
            double[] weights = reader.ReadList(reader.ReadDouble);
            if (weights.Length != poles.Sum(pole => pole.Order))
                throw PathState.DoesNotFit();
            model = model with { Chain = poles.Length == 0 ? null : new(model.TimeStep, model.Innovation, poles, weights) };
        }

        PathState state = reader.ReadPath();
        Traits traits = reader.IsAtEnd() ? Traits.None : new((TraitKind)reader.ReadInt32(), reader.ReadList(reader.ReadDouble));
        bool fits = model.Transfer.Length == ModelSignature.Angles.Length
            && state.Values.Length >= Math.Max(1, state.Pending)
            && state.Slots.Length == 1 + model.States + model.Windows.Length;
        return fits ? new SavedState(model, traits, state) : throw PathState.DoesNotFit();

        Complex ReadComplex() => new(reader.ReadDouble(), reader.ReadDouble());
    });
}
