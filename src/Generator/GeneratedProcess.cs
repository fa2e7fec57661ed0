using KernelGen.Approximation;
using KernelGen.Generator.Backends;
using KernelGen.Generator.Declarations;
using KernelGen.Generator.Diagnostics;
using KernelGen.Generator.Writing;
using KernelGen.Messages;

namespace KernelGen.Generator;

/// <summary>What one declaration comes to.</summary>
/// <param name="Type">The user's type.</param>
/// <param name="Source">Null if the type cannot be extended.</param>
/// <param name="Problems">One error, or any warnings.</param>
/// <param name="NeedsNoise">Whether the source uses the project's own copy of the noise.</param>
internal sealed record GeneratedProcess(TypeShape Type, string? Source, EquatableArray<Problem> Problems, bool NeedsNoise = false)
{
    public static GeneratedProcess Of(ProcessDeclaration declaration, Host host, CancellationToken cancellation)
    {
        TypeShape type = declaration.Type;
        try
        {
            if (host.Language < Host.OldestLanguage)
            {
                throw new RefusalException(
                    Rule.OldLanguage,
                    default,
                    $"KernelGen needs C# {Host.OldestLanguage} or later, and this project uses C# {host.Language}. Add <LangVersion>{Host.OldestLanguage}</LangVersion> to a PropertyGroup of the project; that works on .NET Framework and .NET Standard too.");
            }

            CompileResult result = ProcessCompiler.Compile(
                declaration.Spec ?? throw new RefusalException(declaration.Problem!), Wording.Attributes, cancellation);
            ProcessPlan plan = result.Plan ?? throw new RefusalException(result.Error!);
            if (type.IsStruct && plan.Value.Bytes > ValuePlan.MostBytes)
            {
                throw new RefusalException(
                    Rule.LargeStruct,
                    default,
                    $"With {plan.Filter.Order:N0} steps of memory, this struct would take {plan.Value.Bytes:N0} bytes, and the limit is {ValuePlan.MostBytes:N0}. Use a class, or a longer time step.{ToleranceAdvice(declaration.Spec, cancellation)}");
            }

            Problem[] hidden = host.HidesRuntime && !type.IsStruct ? [HiddenRuntime] : [];
            return new(type, ProcessWriter.Write(type, host, plan), [.. result.Warnings, .. hidden], type.IsStruct);
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            var error = Problem.Of(exception);
            return new(type, type.CanExtend ? StubWriter.Write(type, host, Descriptors.Of(error.Rule).Id) : null, [error]);
        }
    }

    private static string ToleranceAdvice(ProcessSpec spec, CancellationToken cancellation)
    {
        ProcessSpec approximated = spec with
        {
            Parts = [.. spec.Parts.Select(part => part is CurveSpec { Tolerance: null } curve ? curve with { Tolerance = new(Approximator.DefaultTolerance, curve.Site) } : part)],
        };
        return approximated != spec && ProcessCompiler.Compile(approximated, Wording.Attributes, cancellation).Plan?.Value.Bytes <= ValuePlan.MostBytes
            ? $" Or give the curve Tolerance = {Text.Round(Approximator.DefaultTolerance)}, which replaces its table by a few states."
            : "";
    }

    private static Problem HiddenRuntime => new(
        Rule.HiddenRuntime,
        default,
        "This class needs KernelGen's runtime, but PrivateAssets on the package reference keeps that from the users of this library, whose programs would crash. Remove PrivateAssets, or make the process a struct, which needs no runtime.");
}
