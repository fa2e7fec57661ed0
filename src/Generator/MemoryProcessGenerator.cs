using System.Collections.Immutable;
using KernelGen.Generator.Backends;
using KernelGen.Generator.Declarations;
using KernelGen.Generator.Diagnostics;
using KernelGen.Generator.Writing;
using KernelGen.Messages;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace KernelGen.Generator;

/// <summary>Writes a simulator for each class marked with <c>[MemoryProcess]</c>.</summary>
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
                .Select(Generate)
                .WithTrackingName("Processes");

            context.RegisterSourceOutput(generated, static (output, process) =>
            {
                if (process.Source is not null)
                    output.AddSource(process.Type.HintName, process.Source);
            });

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

    private static GeneratedProcess Generate(ProcessDeclaration declaration, CancellationToken cancellation)
    {
        (TypeShape type, ProcessSpec? spec, Problem? error) = declaration;
        try
        {
            CompileResult? result = spec is null ? null : ProcessCompiler.Compile(spec, Wording.Attributes, cancellation);
            if (result?.Plan is { } plan)
                return new(type, ClassWriter.Write(type, plan), new(result.Warnings));
            error ??= result!.Error!;
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            error = Problem.Of(exception);
        }

        return new(type, type.CanExtend ? StubWriter.Write(type, Descriptors.Of(error.Rule).Id) : null, [error]);
    }

    /// <summary>What one declaration comes to. The source is null if the class cannot be extended.</summary>
    private sealed record GeneratedProcess(TypeShape Type, string? Source, EquatableArray<Problem> Problems);
}
