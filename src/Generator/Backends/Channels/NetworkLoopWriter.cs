using KernelGen.Discrete;
using KernelGen.Generator.Writing;
using static KernelGen.Messages.Text;

namespace KernelGen.Generator.Backends.Channels;

/// <summary>Writes the loop of a network, with a line for each term that it has.</summary>
internal static class NetworkLoopWriter
{
    public const string Loop = SourceFile.Own + "FrameLoop.Shared";

    private const string Parent = "global::KernelGen.CompilerServices.ScalarLoop";

    public static void Write(CodeWriter code, StepPlan plan, int channels)
    {
        bool hasCursor = code.Host.HasVectorLoops;
        string At(int offset) => hasCursor ? $"frame[{Whole(offset)}]" : offset == 0 ? "v[n]" : $"v[n {(offset < 0 ? "-" : "+")} {Math.Abs(offset)}]";
        using (SourceFile.OwnType(code, $"sealed class FrameLoop : {Parent}", "Makes one frame at a time."))
        {
            code.Line($"public static readonly {Parent} Shared = new FrameLoop();\n");
            if (hasCursor)
                code.Line("[MethodImpl(MethodImplOptions.AggressiveOptimization)]");
            string loop = hasCursor
                ? $"for (SampleCursor frame = StepperMemory.At(v, first); count > 0; count--, frame = frame.At({channels}))"
                : $"for (int n = first; count > 0; count--, n += {channels})";
            StepWriter.WriteAdvance(code, plan.Slots.Select(slot => slot.Name), loop, () =>
            {
                code.Stage("The recurrence. The unit normals of a step lie where its frame goes, and the past frames before that.");
                var step = new StepWriter(
                    code, plan, hasCursor ? Sums.Fused : Sums.Plain, StepStorage.InVariables(past => At(past.Channel - past.Lag * channels), input => At(input.Channel)));
                step.WriteValue();
                for (int channel = 0; channel < channels; channel++)
                    code.Line($"{At(channel)} = {new Output(channel).Name};");
                step.WriteUpdates();
            });
        }
    }
}
