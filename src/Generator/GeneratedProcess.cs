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
            if (result.Error is { } refusal)
                throw new RefusalException(refusal);
            if (type.IsStruct)
                CheckStruct(declaration.Spec, result, cancellation);

            Problem[] hidden = host.HidesRuntime && !type.IsStruct ? [HiddenRuntime] : [];
            var writer = new ProcessWriter(type, host);
            return new(type, result.Plan is { } plan ? writer.Write(plan) : writer.Write(result.Channels!), [.. result.Warnings, .. hidden], type.IsStruct);
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            var error = Problem.Of(exception);
            return new(type, type.CanExtend ? StubWriter.Write(type, host, Descriptors.Of(error.Rule).Id) : null, [error]);
        }
    }

    private static void CheckStruct(ProcessSpec spec, CompileResult result, CancellationToken cancellation)
    {
        if (BytesOf(result) is not int bytes)
        {
            throw new RefusalException(
                Rule.CoupledStruct,
                default,
                $"The channels of a struct must be copies of one process, which [ChannelCorrelation] may correlate. These differ, remember each other or have a coherence, so make this a class.");
        }

        if (bytes > ValuePlan.MostBytes)
        {
            var copies = result.Channels as CopiesPlan;
            string size = $"{(copies is null ? "" : $"{copies.Discrete.Channels} channels and ")}{Text.Count((copies?.Source ?? result.Plan!).Filter.Order, "step")} of memory";
            throw new RefusalException(
                Rule.LargeStruct,
                default,
                $"With {size}, this struct would take {bytes:N0} bytes, and the limit is {ValuePlan.MostBytes:N0}. Use a class, or {(copies is null ? "a longer time step" : "fewer channels")}.{ToleranceAdvice(spec, cancellation)}");
        }
    }

    private static int? BytesOf(CompileResult result) => result.Plan?.Value.Bytes ?? (result.Channels as CopiesPlan)?.ValueBytes;

    private static string ToleranceAdvice(ProcessSpec spec, CancellationToken cancellation)
    {
        ProcessSpec approximated = spec with
        {
            Parts = [.. spec.Parts.Select(part => part is CurveSpec { Tolerance: null } curve ? curve with { Tolerance = new(Approximator.DefaultTolerance, curve.Site) } : part)],
        };
        return approximated != spec && BytesOf(ProcessCompiler.Compile(approximated, Wording.Attributes, cancellation)) <= ValuePlan.MostBytes
            ? $" Or give the curve Tolerance = {Text.Round(Approximator.DefaultTolerance)}, which replaces its table by a few states."
            : "";
    }

    private static Problem HiddenRuntime => new(
        Rule.HiddenRuntime,
        default,
        "This class needs KernelGen's runtime, but PrivateAssets on the package reference keeps that from the users of this library, whose programs would crash. Remove PrivateAssets, or make the process a struct, which needs no runtime.");
}
