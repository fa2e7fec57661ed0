using KernelGen.Generator.Backends.Scalar;
using KernelGen.Generator.Writing;

namespace KernelGen.Generator.Backends.Channels;

/// <summary>Writes the state of a struct of several channels: that of one channel for each independent path, and their mixing.</summary>
internal static class CopiesValueWriter
{
    public const string State = "ChannelState";

    public static void Write(CodeWriter code, CopiesPlan plan)
    {
        double[,] factor = plan.Copies.Factor;
        int channels = factor.Rows();
        string[] sources = [.. Enumerable.Range(1, factor.Columns()).Select(number => $"source{number}")];
        using (SourceFile.OwnType(code, $"struct {State}", $"The whole state of all channels, in {plan.ValueBytes} bytes or fewer.", "internal"))
        {
            code.Line(string.Join("\n", sources.Select(source => $"private ProcessState _{source};")) + "\n");
            using (code.Block("public void Reset(long seed, long stream)"))
                code.Line(string.Join("\n", sources.Select((source, index) => $"Seed(ref _{source}, new NormalGenerator(seed, stream, Purpose.Channel, {index}));")));
            WriteFrame("Next(Span<double> frame)", "Next()");
            WriteFrame("Advance(double elapsed, Span<double> frame)", "Advance(elapsed)");
            foreach ((string modifiers, string method) in ((string, string)[])[("readonly void", "Put"), ("void", "Take")])
            {
                code.Gap();
                using (code.Block($"public {modifiers} {method}({ValueSavingWriter.Fields} fields)"))
                    code.Line(string.Join("\n", sources.Select(source => $"_{source}.{method}(fields);")));
            }

            code.Line($$"""

                public void Fill(Span<double> destination)
                {
                    if (!Fits(destination, destination.Length % {{channels}} == 0))
                        return;
                    for (int i = 0; i < destination.Length; i += {{channels}})
                        Next(destination.Slice(i, {{channels}}));
                }

                private static void Seed(ref ProcessState source, NormalGenerator keys) =>
                    source.Reset(unchecked((long)keys.NextBits()), unchecked((long)keys.NextBits()));

                private static bool Fits(Span<double> span, bool fits)
                {
                    if (fits)
                        return true;
                    ThrowBadLength();
                    for (int i = 0; i < span.Length; i++)
                        span[i] = double.NaN;
                    return false;
                }

                """);
            ValueWriter.WriteThrow(
                code, "ThrowBadLength", $"ArgumentException(\"A frame has {channels} samples. Next and Advance take a span of one frame, and Fill one of whole frames.\")");
        }

        void WriteFrame(string method, string call)
        {
            code.Gap();
            using (code.Block($"public void {method}"))
            {
                code.Line($"if (!Fits(frame, frame.Length == {channels}))\n    return;");
                code.Line(string.Join("\n", sources.Select(source => $"double {source} = _{source}.{call};")));
                for (int i = 0; i < channels; i++)
                {
                    Sums.Plain.Write(code, $"channel{i}", sources.Select((source, j) => (factor[i, j], source)));
                    code.Line($"frame[{i}] = channel{i};");
                }
            }
        }
    }
}
