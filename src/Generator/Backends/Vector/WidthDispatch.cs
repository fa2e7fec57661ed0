using KernelGen.Generator.Writing;

namespace KernelGen.Generator.Backends.Vector;

/// <summary>Writes the method of a loop that picks the vector width.</summary>
internal static class WidthDispatch
{
    /// <summary>Writes it, and opens the generic method that it calls. There T is a block of eight numbers.</summary>
    public static CodeWriter.Scope Open(CodeWriter code, string name, string parameters, string arguments)
    {
        code.Stage("Picks the widest vectors that the processor has. All widths give the same bits.");
        code.Line($$"""
            protected override void {{name}}({{parameters}})
            {
                if (Block512.IsSupported)
                    {{name}}<Block512>({{arguments}});
                else if (Block256.IsSupported)
                    {{name}}<Block256>({{arguments}});
                else
                    {{name}}<Block128>({{arguments}});
            }

            [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
            """);
        return code.Block($"private void {name}<T>({parameters})\n    where T : struct, global::KernelGen.CompilerServices.IBlock<T>");
    }
}
