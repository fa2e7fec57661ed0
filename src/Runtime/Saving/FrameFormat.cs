using KernelGen.Channels;
using KernelGen.Loops;

namespace KernelGen.Saving;

/// <summary>The bytes of a saved state of several channels, which docs/saving.md describes.</summary>
internal static class FrameFormat
{
    public static byte[] Save(FrameSimulator simulator)
    {
        (double[] pending, PathState[] paths) = simulator.Capture();
        var signature = ChannelSignature.Of(simulator.System);
        return StateBytes.Write(StateBytes.ChannelsVersion, writer =>
        {
            writer.Write(simulator.Channels);
            writer.Write(simulator.TimeStep);
            writer.Write(signature.Kind);
            writer.WriteList(signature.Lists, list => writer.WriteList(list, writer.Write));
            writer.WriteList(pending, writer.Write);

            // Each source of copies is a whole state of one channel, and so can be converted as one is.
            if (simulator is CopySimulator { Sources: [var source, ..] })
                writer.WriteList(paths, path => writer.WriteList(StateFormat.Write(new(SavedModel.Of(source.Process, Traits.None), path)), writer.Write));
            else
                writer.WriteList(paths, writer.WritePath);
        });
    }

    /// <exception cref="ArgumentException">The state is damaged, or of another model. The simulator is then unchanged.</exception>
    public static void Restore(FrameSimulator simulator, ReadOnlySpan<byte> saved)
    {
        (double[] pending, PathState[] paths) = StateBytes.Read(saved, (reader, version) =>
        {
            if (version == StateBytes.PathsVersion)
                throw StateBytes.OfAnotherKind("a struct or an ensemble", "a class");
            if (version != StateBytes.ChannelsVersion || reader.ReadInt32() != simulator.Channels)
                throw StateBytes.OfAnotherModel("number of channels");
            if (!ModelSignature.Near(simulator.TimeStep, reader.ReadDouble()))
                throw StateBytes.OfAnotherModel("time step");
            if (ChannelSignature.Of(simulator.System).Difference(new(reader.ReadInt32(), reader.ReadList(() => reader.ReadList(reader.ReadDouble)))) is string difference)
                throw StateBytes.OfAnotherModel(difference);

            double[] frames = reader.ReadList(reader.ReadDouble);
            IResumable[]? sources = (simulator as CopySimulator)?.Sources;
            PathState[] states = reader.ReadList(() =>
                sources is null ? reader.ReadPath() : StateFormat.Read(reader.ReadList(reader.ReadByte)).For(sources[0].Process, Traits.None, canAdopt: false));
            return frames.All(Require.IsFinite) && states.Length == (sources?.Length ?? 1) ? (frames, states) : throw PathState.DoesNotFit();
        });
        simulator.Resume(pending, paths);
    }
}
