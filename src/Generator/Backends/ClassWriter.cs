using KernelGen.Generator.Backends.Nonlinear;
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

    private readonly ScalarClassWriter _scalar = new(code, plan);

    /// <summary>Vector loops call static abstract members, which came with C# 11. A response takes one step at a time.</summary>
    public bool HasVectors => code.Host is { HasVectors: true, Language: >= 11 } && plan.Response is null;

    /// <summary>Whether to write no vector loops, and run those of the runtime, which is always optimised.</summary>
    public bool HandsOver => !code.Host.Optimizes;

    private bool HasPathLoop => !HandsOver && plan.Loop.Kind is LoopKind.Unrolled or LoopKind.Blocked;

    private bool HasEnsembleLoop => !HandsOver && plan.Ensemble is not null;

    public void WriteMembers()
    {
        string vectorSimulator = HasPathLoop ? $"new {Own}PathLoop()"
            : plan.Loop.Kind is LoopKind.Fourier or LoopKind.Sequential ? $"new global::KernelGen.{plan.Loop.Kind}Simulator({Own}Constants.Process)"
            : $"{Simulators}.ForOnePath({Own}Constants.Process)";
        string simulator = HasVectors ? vectorSimulator : _scalar.NewSimulator;
        string fieldType = HasVectors && plan.Distribution is null ? "BlockSimulator" : "IMemoryProcess";
        code.Line(GeneratedCode);
        code.Line($"private readonly global::KernelGen.{fieldType} {Field} = {(plan.Distribution is null ? simulator : $"{DistributionWriter.Map}.Of({simulator})")};");
        Constructor(type).Write(code, $"{Field}.Reset(seed, stream)");
        TimeStep.Write(code, Messages.Text.Literal(plan.Discrete.TimeStep));
        code.Line($"\n{GeneratedCode}\nglobal::KernelGen.IMemoryProcess {Generated}.Simulator => {Field};");
        Next.Write(code, $"{Field}.Next()");
        Fill.Write(code, $"{Field}.Fill(destination)");
        Reset.Write(code, $"{Field}.Reset(seed, stream)");

        if (Named(type).Contains(Stepper))
            WriteStepper();
        using (Ensemble.Open(code))
            WriteEnsemble();
    }

    public void WriteLoops(TableSet tables)
    {
        if (!HasVectors)
            _scalar.WriteLoop();
        if (HasVectors && HasPathLoop)
            new PathLoopWriter(code, plan).Write(tables);
        if (HasVectors && HasEnsembleLoop)
            EnsembleWriter.WriteLoop(code, plan.Ensemble!);
        if (plan.Distribution is { } distribution)
            new DistributionWriter(code, distribution.Table, tables).WriteForClass();
    }

    private void WriteStepper()
    {
        if (HasVectors)
            new StepperWriter(code, plan.Stepper, keepsPast: plan.Filter.Order > 1).Write();
        else
            _scalar.WriteStepper();
    }

    private void WriteEnsemble()
    {
        string paths = !HasVectors ? _scalar.NewEnsemble
            : HasEnsembleLoop ? EnsembleWriter.New : $"{Simulators}.ForManyPaths({Own}Constants.Process, paths, seed, firstPath)";
        code.Line($"private readonly {(HasVectors ? EnsembleWriter.Type : ScalarClassWriter.EnsembleType)} _paths;");
        if (plan.Distribution is null)
        {
            NewEnsemble.Write(code, $"_paths = {paths}");
            Values.Write(code, "_paths.Values");
            StepAll.Write(code, "_paths.Step()");
            StepForced.Write(code, "_paths.Step(forces)");
            ResetPath.Write(code, "_paths.ResetPath(path, seed)");
            return;
        }

        const string MapAll = $"{DistributionWriter.Map}.Apply(_paths.Values, _samples);";
        code.Line("private readonly double[] _samples;");
        NewEnsemble.WriteBlock(code, $"_paths = {paths};\n_samples = new double[paths];\n{MapAll}");
        Values.Write(code, "_samples");
        StepAll.WriteBlock(code, $"_paths.Step();\n{MapAll}");
        StepForced.WriteBlock(code, $"_paths.Step(forces);\n{MapAll}");
        ResetPath.WriteBlock(code, $"_paths.ResetPath(path, seed);\n{DistributionWriter.Map}.Apply(_paths.Values.Slice(path, 1), new(_samples, path, 1));");
    }
}
