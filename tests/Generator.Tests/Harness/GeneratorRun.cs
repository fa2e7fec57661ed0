using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis.Emit;

namespace KernelGen.Tests;

/// <summary>Runs the generator, compiles its output, and proves that an unrelated edit recomputes nothing.</summary>
internal sealed class GeneratorRun
{
    private readonly Lazy<Assembly> _assembly;

    public GeneratorRun(TestProject project)
    {
        Compilation input = project.Compile();
        Driver = project.Driver().RunGeneratorsAndUpdateCompilation(
            input, out Compilation output, out ImmutableArray<Diagnostic> reported);
        Output = output;
        Assert.Null(Result(Driver).Exception);
        Reported = [.. reported.Where(diagnostic => !diagnostic.IsSuppressed)];
        Assert.DoesNotContain(Reported, diagnostic => diagnostic.Id == "KG020");
        AssertCached(Driver.RunGenerators(input.AddSyntaxTrees(project.Parse("/app/Unrelated.cs", "class Unrelated { }"))));

        using var image = new MemoryStream();
        EmitResult emitted = output.Emit(image, xmlDocumentationStream: Stream.Null);
        FromCompiler = [.. emitted.Diagnostics.Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning)];
        Image = image.ToArray();
        _assembly = new(() => new AssemblyLoadContext(null).LoadFromStream(new MemoryStream(Image)));
    }

    public GeneratorDriver Driver { get; }

    public Compilation Output { get; }

    public Diagnostic[] Reported { get; }

    public Diagnostic[] FromCompiler { get; }

    public byte[] Image { get; }

    /// <summary>All generated text, in the order of its file names.</summary>
    public string Source => string.Concat(
        Result(Driver).GeneratedSources.OrderBy(
            source => source.HintName, StringComparer.Ordinal).Select(source => source.SourceText));

    public static GeneratorRunResult Result(GeneratorDriver driver) => driver.GetRunResult().Results.Single();

    public static string TextAt(Diagnostic diagnostic) =>
        diagnostic.Location.SourceTree!.GetText().ToString(diagnostic.Location.SourceSpan);

    public static void AssertCached(GeneratorDriver driver)
    {
        GeneratorRunResult result = Result(driver);
        Assert.All(
            result.TrackedOutputSteps.Values.SelectMany(steps => steps)
                .Concat(result.TrackedSteps.GetValueOrDefault("Processes", [])).SelectMany(step => step.Outputs),
            output => Assert.Equal(IncrementalStepRunReason.Cached, output.Reason));
    }

    /// <summary>Asserts that nobody has anything to say, but for the named warnings.</summary>
    public GeneratorRun Clean(params string[] allowed)
    {
        Diagnostic[] said = [.. Reported.Concat(FromCompiler).Where(diagnostic => !allowed.Contains(diagnostic.Id))];
        Assert.True(said.Length == 0, string.Join('\n', said.AsEnumerable()));
        return this;
    }

    /// <summary>A class of a project that must build clean.</summary>
    public GeneratedClass Class(string name = "P", params string[] allowed) =>
        new(Clean(allowed)._assembly.Value.GetType(name, throwOnError: true)!);
}
