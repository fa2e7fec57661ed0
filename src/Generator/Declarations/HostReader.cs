using KernelGen.Generator.Writing;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace KernelGen.Generator.Declarations;

/// <summary>Reads the settings of a project that generated code depends on.</summary>
internal static class HostReader
{
    public static Host Read(Compilation compilation, AnalyzerConfigOptions options)
    {
        // A preview counts as the newest version that this compiler has finished. From C# 8 on, versions are hundreds.
        int version = Math.Min(
            (int)((CSharpCompilation)compilation).LanguageVersion, (int)LanguageVersion.Latest.MapSpecifiedToEffectiveVersion());
        return new(
            version < 100 ? version : version / 100,
            compilation.GetTypeByMetadataName("KernelGen.Block256") is not null,
            options.TryGetValue("build_property.KernelGenHidesRuntime", out string? hides) && hides == "true",
            compilation.Options.OptimizationLevel == OptimizationLevel.Release);
    }
}
