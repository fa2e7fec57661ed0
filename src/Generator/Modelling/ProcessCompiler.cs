using KernelGen.Generator.Declarations;
using KernelGen.Generator.Diagnostics;
using KernelGen.Generator.Writing;
using KernelGen.Planning;

namespace KernelGen.Generator.Modelling;

/// <summary>What one declaration comes to. The source is null if the class cannot be extended.</summary>
internal sealed record GeneratedProcess(TypeShape Type, string? Source, EquatableArray<Problem> Problems);

/// <summary>Declaration → model → recurrence → loop plan → text.</summary>
internal static class ProcessCompiler
{
    public static GeneratedProcess Compile(ProcessDeclaration declaration, CancellationToken cancellation)
    {
        if (declaration.Settings is not ProcessSettings settings)
            return Refuse(declaration, declaration.Problem!);

        try
        {
            ProcessModel model = declaration.Prescription is { } prescription
                ? PrescribedModeller.Model(settings, prescription, cancellation)
                : KernelModeller.Model(settings, declaration.Kernels, cancellation);
            CheckScale(settings, model);
            cancellation.ThrowIfCancellationRequested();
            LoopPlan plan = RefusalException.Guard(
                Rules.Overflow, settings.TimeStep.Site, () => LoopPlanner.Plan(model.Discrete.Recurrence));
            return new(declaration.Type, SourceWriter.Write(declaration.Type, model, plan), new(model.Warnings));
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            return Refuse(declaration, RefusalException.ProblemOf(exception));
        }
    }

    private static void CheckScale(ProcessSettings settings, ProcessModel model)
    {
        double size = model.Deviation ?? model.Discrete.Innovation;
        if (!Require.IsFinite(size * size))
        {
            throw new RefusalException(
                Rules.Overflow,
                (settings.Sigma ?? settings.Variance ?? settings.TimeStep).Site,
                $"The variance of the samples overflows.");
        }
    }

    private static GeneratedProcess Refuse(ProcessDeclaration declaration, Problem problem) => new(
        declaration.Type,
        declaration.Type.CanExtend ? StubWriter.Write(declaration.Type, declaration.IsPrescribed, problem.Rule.Id) : null,
        [problem]);
}
