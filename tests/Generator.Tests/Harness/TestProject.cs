using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using KernelGen.Generator;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace KernelGen.Tests;

/// <summary>A user's project in memory, in the folder /app: C# 12, overflow checks on, documentation checked.</summary>
internal sealed record TestProject
{
    public static readonly CSharpParseOptions Parsing = new(LanguageVersion.CSharp12, DocumentationMode.Diagnose);

    public static readonly ImmutableArray<MetadataReference> Libraries =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(path => Path.GetFileNameWithoutExtension(path) is var name
                && (name.StartsWith("System", StringComparison.Ordinal)
                    || name is "netstandard" or "MathNet.Numerics" or "KernelGen.Attributes" or "KernelGen.Models" or "KernelGen.Runtime"))
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    public TestProject(params string[] sources) => Sources = [.. sources.Select((text, i) => ($"/app/File{i}.cs", text))];

    public (string Path, string Text)[] Sources { get; init; }

    public AdditionalText[] Files { get; init; } = [];

    public string Name { get; init; } = "App";

    public LanguageVersion Language { get; init; } = Parsing.LanguageVersion;

    /// <summary>Whether the package's targets have found PrivateAssets on a library.</summary>
    public bool HidesRuntime { get; init; }

    /// <summary>The folder that MSBuild passes to the generator.</summary>
    public string? Folder { get; init; } = "/app/";

    public string[] Symbols { get; init; } = [];

    public MetadataReference[] References { get; init; } = [];

    public CSharpCompilationOptions Options { get; init; } = new(
        OutputKind.DynamicallyLinkedLibrary,
        optimizationLevel: OptimizationLevel.Release,
        checkOverflow: true,
        warningLevel: 9999,
        specificDiagnosticOptions: [new("CS1701", ReportDiagnostic.Suppress)], // As in every SDK project.
        nullableContextOptions: NullableContextOptions.Enable);

    private CSharpParseOptions OwnParsing => Parsing.WithLanguageVersion(Language).WithPreprocessorSymbols(Symbols);

    public SyntaxTree Parse(string path, string text) => CSharpSyntaxTree.ParseText(text, OwnParsing, path);

    /// <summary>A project with the one class P.</summary>
    public static TestProject Of(string attributes, string members = "") =>
        new($"{attributes} partial class P {{ {members} }}");

    /// <summary>A project with the one struct P, whose own part adds the interface.</summary>
    public static TestProject OfStruct(string attributes, string members = "") =>
        new($"{attributes} partial struct P : IMemoryProcess {{ {members} }}");

    /// <summary>The same project in a version of C# that has no global usings.</summary>
    public TestProject In(LanguageVersion language) => this with
    {
        Language = language,
        Sources = [.. Sources.Select(source => (source.Path, "using System; using KernelGen; " + source.Text))],
    };

    public TestProject InDebug() => this with { Options = Options.WithOptimizationLevel(OptimizationLevel.Debug) };

    public TestProject WithFile(string path, string? text) => this with { Files = [.. Files, new TextFile(path, text)] };

    public CSharpCompilation Compile() => CSharpCompilation.Create(
        Name,
        [.. Sources.Select(source => Parse(source.Path, source.Text)), Parse("/app/Usings.cs", Language < LanguageVersion.CSharp10 ? "" : "global using System; global using KernelGen;")],
        [.. Libraries, .. References],
        Options);

    public GeneratorDriver Driver() => CSharpGeneratorDriver.Create(
        [new MemoryProcessGenerator().AsSourceGenerator()], Files, OwnParsing, new Settings(HidesRuntime, Folder), new(
            default, trackIncrementalGeneratorSteps: true));

    public GeneratorRun Run() => new(this);

    public sealed class TextFile(string path, string? text) : AdditionalText
    {
        public override string Path => path;

        public override SourceText? GetText(CancellationToken cancellationToken = default) =>
            text is null ? null : SourceText.From(text);
    }

    private sealed class Settings(bool hidesRuntime, string? folder) : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions { get; } = new Properties(new()
        {
            ["build_property.ProjectDir"] = folder,
            ["build_property.KernelGenHidesRuntime"] = hidesRuntime ? "true" : "",
        });

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => GlobalOptions;

        public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => GlobalOptions;
    }

    private sealed class Properties(Dictionary<string, string?> values) : AnalyzerConfigOptions
    {
        public override bool TryGetValue(string key, [NotNullWhen(true)] out string? value) => (value = values.GetValueOrDefault(key)) is not null;
    }
}
