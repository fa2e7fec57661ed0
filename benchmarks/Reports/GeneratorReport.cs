using KernelGen.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace KernelGen.Benchmarks.Reports;

/// <summary>The generator's own time, warm, as in an editor.</summary>
internal static class GeneratorReport
{
    private static readonly MetadataReference[] References =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(path => Path.GetFileName(path).Split('.')[0] is "System" or "netstandard" or "KernelGen")
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    public static void Print()
    {
        Markdown.Table("The generator, warm", "ms");
        Markdown.Row("all its work on a delta class", [Whole(Declarations.Delta)]);
        Markdown.Row("all its work on a step class", [Whole(Declarations.Step)]);
        Markdown.Row("an unrelated edit beside 200 processes in one file", [Edit([string.Join('\n', Declarations.Many(200))])]);
        Markdown.Row("an unrelated edit beside 200 processes in 200 files", [Edit(Declarations.Many(200))]);
        Markdown.Row("an unrelated edit beside a correlation of 65,536 lags", [Edit([Declarations.Prescribed(65_536)])]);
    }

    /// <summary>Generates a declaration, and compiles the result to an assembly.</summary>
    public static void Build(string source)
    {
        Compilation input = Compile([source]).WithOptions(new(OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release));
        Compilation output = input.AddSyntaxTrees(Run(CSharpGeneratorDriver.Create(new MemoryProcessGenerator()), input).GetRunResult().GeneratedTrees);
        if (output.Emit(Stream.Null) is { Success: false } failure)
            throw new InvalidOperationException(failure.Diagnostics[0].ToString());
    }

    private static double Whole(string source) =>
        Milliseconds(() => Run(CSharpGeneratorDriver.Create(new MemoryProcessGenerator()), Compile([source])));

    private static double Edit(IEnumerable<string> sources)
    {
        Compilation compilation = Compile([.. sources, "class Other;"]);
        GeneratorDriver driver = Run(CSharpGeneratorDriver.Create(new MemoryProcessGenerator()), compilation);
        int edits = 0;
        return Milliseconds(() =>
        {
            compilation = compilation.ReplaceSyntaxTree(
                compilation.SyntaxTrees.Last(), CSharpSyntaxTree.ParseText($"class Other {{ int x = {++edits}; }}"));
            driver = driver.RunGenerators(compilation);
        });
    }

    // The compiler's code takes seconds to reach its last tier.
    private static double Milliseconds(Action action)
    {
        Func<double> timer = Timing.Timer(action);
        Timing.Medians(150, timer);
        return Timing.Medians(25, timer)[0] / 1e6;
    }

    private static GeneratorDriver Run(GeneratorDriver driver, Compilation compilation)
    {
        driver = driver.RunGenerators(compilation);
        return driver.GetRunResult().Diagnostics.FirstOrDefault(
            diagnostic => diagnostic.Severity == DiagnosticSeverity.Error) is Diagnostic error
            ? throw new InvalidOperationException(error.ToString())
            : driver;
    }

    private static CSharpCompilation Compile(IEnumerable<string> sources) =>
        CSharpCompilation.Create(
            "Bench", sources.Select((source, i) => CSharpSyntaxTree.ParseText(source, path: $"{i}.cs")), References);
}
