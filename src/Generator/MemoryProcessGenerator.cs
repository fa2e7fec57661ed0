using System.Collections.Immutable;
using KernelGen.Generator.Backends;
using KernelGen.Generator.Declarations;
using KernelGen.Generator.Diagnostics;
using KernelGen.Generator.Writing;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace KernelGen.Generator;

/// <summary>Writes a simulator for each class or struct marked with <c>[MemoryProcess]</c>.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class MemoryProcessGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        IncrementalValueProvider<(ImmutableArray<AdditionalText> Files, string? Folder)> project = context
            .AdditionalTextsProvider.Collect()
            .Combine(context.AnalyzerConfigOptionsProvider.Select(static (options, _) =>
                options.GlobalOptions.TryGetValue("build_property.ProjectDir", out string? folder) ? folder : null));

        IncrementalValueProvider<Host> host = context.CompilationProvider
            .Combine(context.AnalyzerConfigOptionsProvider)
            .Select(static (pair, _) => HostReader.Read(pair.Left, pair.Right.GlobalOptions));

        // A class belongs to its marker. The other attributes are watched only to find a class that lacks one.
        foreach (string attribute in AttributeNames.All)
        {
            IncrementalValuesProvider<LocatedDeclaration> found = context.SyntaxProvider
                .ForAttributeWithMetadataName(
                    $"KernelGen.{attribute}", static (node, _) => node is TypeDeclarationSyntax, DeclarationReader.Read)
                .Where(static located => located is not null)!;

            // Places are left behind here, so that moving a class about in its file recomputes nothing.
            IncrementalValuesProvider<GeneratedProcess> generated = found
                .Select(static (located, _) => located.Declaration)
                .WithTrackingName("Declarations")
                .Combine(project)
                .Select(static (pair, cancellation) => AdditionalFile.Attach(pair.Left, pair.Right.Files, pair.Right.Folder, cancellation))
                .Combine(host)
                .Select(static (pair, cancellation) => GeneratedProcess.Of(pair.Left, pair.Right, cancellation))
                .WithTrackingName("Processes");

            context.RegisterSourceOutput(generated, static (output, process) =>
            {
                if (process.Source is not null)
                    output.AddSource(process.Type.HintName, process.Source);
            });

            if (attribute == AttributeNames.Process)
            {
                context.RegisterSourceOutput(
                    generated.Where(static process => process.NeedsNoise).Collect().Select(static (structs, _) => !structs.IsEmpty),
                    static (output, needed) =>
                    {
                        if (needed)
                            output.AddSource(NoiseSource.HintName, NoiseSource.Text());
                    });
            }

            IncrementalValuesProvider<Diagnostic> diagnostics = generated
                .SelectMany(static (process, _) => process.Problems.Select(problem => (process.Type, Problem: problem)))
                .Combine(found.Collect())
                .Select(
                    static (pair, _) =>
                        (pair.Left.Problem, pair.Right.First(located => located.Declaration.Type == pair.Left.Type).Places))
                .Combine(context.CompilationProvider)
                .Select(static (pair, _) => pair.Left.Problem.ToDiagnostic(pair.Left.Places, pair.Right));
            context.RegisterSourceOutput(diagnostics, static (output, diagnostic) => output.ReportDiagnostic(diagnostic));
        }
    }
}
