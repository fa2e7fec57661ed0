using KernelGen.Generator.Backends.Scalar;
using KernelGen.Generator.Backends.Vector;
using KernelGen.Generator.Writing;
using KernelGen.Planning;
using static KernelGen.Generator.Writing.Members;
using static KernelGen.Generator.Writing.SourceFile;

namespace KernelGen.Generator.Backends;

/// <summary>Writes a process as a class, on the back end that its host has.</summary>
internal sealed class ClassWriter(CodeWriter code, TypeShape type, ProcessPlan plan)
{
    public const string Interfaces = " : global::KernelGen.IMemoryProcess, " + Generated;

    private const string Generated = "global::KernelGen.CompilerServices.IGeneratedProcess";
    private const string Simulators = "global::KernelGen.CompilerServices.Simulators";

    /// <summary>Vector loops call static abstract members, which came with C# 11.</summary>
    public bool HasVectors => code.Host is { HasVectors: true, Language: >= 11 };

    /// <summary>Whether to write no vector loops, and run those of the runtime, which is always optimised.</summary>
    public bool HandsOver => !code.Host.Optimizes;

    private bool HasPathLoop => !HandsOver && plan.Loop.Kind is LoopKind.Unrolled or LoopKind.Blocked;

    public void WriteMembers()
    {
        string vectorSimulator = HasPathLoop ? $"new {Own}PathLoop()"
            : plan.Loop.Block is null ? $"new global::KernelGen.{plan.Loop.Kind}Simulator({Own}Constants.Process)"
            : $"{Simulators}.ForOnePath({Own}Constants.Process)";
        string vectorEnsemble = HandsOver ? $"{Simulators}.ForManyPaths({Own}Constants.Process, paths, seed, firstPath)" : EnsembleWriter.New;
        code.Line(GeneratedCode);
        code.Line(HasVectors
            ? $"private readonly global::KernelGen.BlockSimulator {Field} = {vectorSimulator};"
            : $"private readonly global::KernelGen.IMemoryProcess {Field} = {ScalarClassWriter.NewSimulator};");
        Constructor(type).Write(code, $"{Field}.Reset(seed, stream)");
        TimeStep.Write(code, Messages.Text.Literal(plan.Discrete.TimeStep));
        code.Line($"\n{GeneratedCode}\nglobal::KernelGen.IMemoryProcess {Generated}.Simulator => {Field};");
        Next.Write(code, $"{Field}.Next()");
        Fill.Write(code, $"{Field}.Fill(destination)");
        Reset.Write(code, $"{Field}.Reset(seed, stream)");

        if (HasVectors)
            new StepperWriter(code, plan.Stepper, keepsPast: plan.Recurrence.Order > 1).Write();
        else
            ScalarClassWriter.WriteStepper(code);

        using (Ensemble.Open(code))
        {
            code.Line($"private readonly {(HasVectors ? EnsembleWriter.Type : ScalarClassWriter.EnsembleType)} _paths;");
            NewEnsemble.Write(code, $"_paths = {(HasVectors ? vectorEnsemble : ScalarClassWriter.NewEnsemble)}");
            Values.Write(code, "_paths.Values");
            StepAll.Write(code, "_paths.Step()");
            StepForced.Write(code, "_paths.Step(forces)");
            ResetPath.Write(code, "_paths.ResetPath(path, seed)");
        }
    }

    public void WriteLoops(TableSet tables)
    {
        if (!HasVectors)
        {
            ScalarClassWriter.WriteLoop(code, plan.Scalar);
            return;
        }

        if (HasPathLoop)
            new PathLoopWriter(code, plan).Write(tables);
        if (!HandsOver)
            EnsembleWriter.WriteLoop(code, plan.Ensemble);
    }
}
