using KernelGen.Generator.Writing;

namespace KernelGen.Generator.Backends.Scalar;

/// <summary>Writes a struct of numbers that can be indexed, with no array and no unsafe code.</summary>
internal static class NumbersWriter
{
    public static void Write(CodeWriter code, string name, int count, string summary)
    {
        using (SourceFile.OwnType(code, $"struct {name}", summary, "internal"))
        {
            code.Wrap("", Enumerable.Range(0, count).Select(i => $"{(i == 0 ? "public double " : "")}N{i}{(i + 1 < count ? "," : ";")}"));
            code.Line("\n[MethodImpl(MethodImplOptions.AggressiveInlining)]");
            using (code.Block($"public static ref double At(ref {name} numbers, int index)"))
            {
                if (code.Host.HasVectors)
                {
                    code.Line($"return ref global::System.Runtime.InteropServices.MemoryMarshal.CreateSpan(ref numbers.N0, {count})[index];");
                    return;
                }

                // Older hosts have no span over fields, and Burst takes a switch.
                using (code.Block("switch (index)"))
                {
                    for (int i = 0; i < count; i++)
                        code.Line($"{(i + 1 < count ? $"case {i}" : "default")}: return ref numbers.N{i};");
                }
            }
        }
    }
}
