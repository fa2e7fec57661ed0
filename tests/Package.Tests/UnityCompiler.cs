using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace KernelGen.Tests;

/// <summary>Stands in for Unity's compiler: Roslyn 4.3, C# 9, absolute paths, and none of the settings that MSBuild would pass.</summary>
internal static class UnityCompiler
{
    // Unity, like the .NET SDK, does not warn when a library for netstandard2.0 is bound to netstandard2.1.
    private static readonly Dictionary<string, ReportDiagnostic> Silenced = new() { ["CS1701"] = ReportDiagnostic.Suppress };

    /// <summary>Compiles the sources in a folder to a program, which must draw no warning.</summary>
    public static void Compile(string sources, string analyzers, IEnumerable<string> references, string program)
    {
        Assert.Equal(new Version(4, 3, 0, 0), typeof(CSharpCompilation).Assembly.GetName().Version);
        CSharpParseOptions parsing = new(LanguageVersion.CSharp9, preprocessorSymbols: ["UNITY_5_3_OR_NEWER"]);
        var compilation = CSharpCompilation.Create(
            Path.GetFileNameWithoutExtension(program),
            Directory.GetFiles(sources, "*.cs").Select(path => CSharpSyntaxTree.ParseText(File.ReadAllText(path), parsing, $"/game/Assets/Scripts/{Path.GetFileName(path)}")),
            references.Select(path => MetadataReference.CreateFromFile(path)),
            new(OutputKind.ConsoleApplication, optimizationLevel: OptimizationLevel.Release, specificDiagnosticOptions: Silenced));

        // Every assembly of the analyzers' folder has the label RoslynAnalyzer, and so is searched for generators.
        var loader = new Loader(analyzers);
        CSharpGeneratorDriver.Create(
            Directory.GetFiles(analyzers).SelectMany(path => new AnalyzerFileReference(path, loader).GetGenerators(LanguageNames.CSharp)),
            Directory.GetFiles(sources, "*.csv").Select(path => new Asset(path)),
            parsing).RunGeneratorsAndUpdateCompilation(compilation, out Compilation output, out ImmutableArray<Diagnostic> reported);

        using var image = new MemoryStream();
        Assert.Empty(reported.Concat(output.Emit(image).Diagnostics).Where(Shows).Select(diagnostic => diagnostic.ToString()));
        File.WriteAllBytes(program, image.ToArray());
    }

    private static bool Shows(Diagnostic diagnostic) => diagnostic is { Severity: >= DiagnosticSeverity.Warning, IsSuppressed: false };

    private sealed class Asset(string table) : AdditionalText
    {
        public override string Path => $"/game/Assets/Scripts/{System.IO.Path.GetFileNameWithoutExtension(table)}.KernelGen.Generator.additionalfile";

        public override SourceText GetText(CancellationToken cancellationToken = default) => SourceText.From(File.ReadAllText(table));
    }

    private sealed class Loader(string folder) : AssemblyLoadContext, IAnalyzerAssemblyLoader
    {
        public void AddDependencyLocation(string fullPath)
        {
        }

        public Assembly LoadFromPath(string fullPath) => LoadFromAssemblyPath(fullPath);

        protected override Assembly? Load(AssemblyName name) =>
            Path.Combine(folder, $"{name.Name}.dll") is var path && File.Exists(path) ? LoadFromAssemblyPath(path) : null;
    }
}
