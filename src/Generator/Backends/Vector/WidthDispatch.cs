using KernelGen.Generator.Writing;

namespace KernelGen.Generator.Backends.Vector;

/// <summary>Writes <c>Advance</c>, which picks the vector width.</summary>
internal static class WidthDispatch
{
    /// <summary>Writes it, and opens the generic method that it calls. There T is a block of eight numbers.</summary>
    public static CodeWriter.Scope Open(CodeWriter code, string parameters, string arguments)
    {
        code.Stage("Picks the widest vectors that the processor has. All widths give the same bits.");
        code.Line($$"""
            protected override void Advance({{parameters}})
            {
                if (Block512.IsSupported)
                    Advance<Block512>({{arguments}});
                else if (Block256.IsSupported)
                    Advance<Block256>({{arguments}});
                else
                    Advance<Block128>({{arguments}});
            }

            [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
            """);
        return code.Block($"private void Advance<T>({parameters})\n    where T : struct, ISampleBlock<T>");
    }
}
