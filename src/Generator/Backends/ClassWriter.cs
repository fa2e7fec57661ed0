using KernelGen.Generator.Backends.Scalar;
using KernelGen.Generator.Backends.Stages;
using KernelGen.Generator.Backends.Vector;
using KernelGen.Generator.Writing;
using static KernelGen.Generator.Writing.Members;
using static KernelGen.Generator.Writing.SourceFile;

namespace KernelGen.Generator.Backends;

/// <summary>Writes a process as a class, with the engines that its plan has chosen.</summary>
internal sealed class ClassWriter(CodeWriter code, TypeShape type, ClassPlan plan, StageWriter[] stages)
{
    public const string Interfaces = " : global::KernelGen.IMemoryProcess, " + Generated;

    private const string Generated = "global::KernelGen.CompilerServices.IGeneratedProcess";
    private const string EnsembleFormat = "global::KernelGen.CompilerServices.EnsembleFormat";
    private const string Simulators = "global::KernelGen.CompilerServices.Simulators", Process = Own + "Constants.Process";

    private readonly ScalarClassWriter _scalar = new(code, plan, stages);
    private readonly string[] _maps = [.. stages.Select(stage => stage.Map).OfType<string>()];

    /// <summary>The C# that makes the simulator of one path, before any stage maps its samples.</summary>
    public string NewSimulator => plan.Path switch
    {
        Engine.Scalar => _scalar.NewSimulator,
        Engine.Written => $"new {Own}PathLoop()",
        Engine.Runtime => $"{Simulators}.ForOnePath({Process})",
        Engine.Fourier or Engine.Sequential => $"new global::KernelGen.{plan.Path}Simulator({Process})",
    };

    public void WriteMembers()
    {
        string fieldType = plan.HasVectors && _maps is [] ? "BlockSimulator" : "IMemoryProcess";
        code.Line(GeneratedCode);
        code.Line($"private readonly global::KernelGen.{fieldType} {Field} = {_maps.Aggregate(NewSimulator, (inner, map) => $"{map}.Of({inner})")};");
        Constructor(type).Write(code, $"{Field}.Reset(seed, stream)");
        TimeStep.Write(code, Messages.Text.Literal(plan.Process.Discrete.TimeStep));
        code.Line($"\n{GeneratedCode}\nglobal::KernelGen.IMemoryProcess {Generated}.Simulator => {Field};");
        Next.Write(code, $"{Field}.Next()");
        Fill.Write(code, $"{Field}.Fill(destination)");
        Reset.Write(code, $"{Field}.Reset(seed, stream)");

        if (Named(type).Contains(Stepper))
            WriteStepper();
        using (Ensemble.Open(code))
            WriteEnsemble();
    }

    public void WritePathLoop(TableSet tables)
    {
        if (plan.Path == Engine.Scalar)
            _scalar.WriteLoop();
        if (plan.Path == Engine.Written)
            new PathLoopWriter(code, plan.Process).Write(tables);
    }

    public void WriteEnsembleLoop()
    {
        if (plan.Ensemble == Engine.Written)
            EnsembleWriter.WriteLoop(code, plan.EnsembleStep!);
    }

    private void WriteStepper()
    {
        if (plan.HasVectors)
            new StepperWriter(code, plan.StepperStep, keepsPast: plan.Process.Filter.Order > 1).Write();
        else
            _scalar.WriteStepper();
    }

    private void WriteEnsemble()
    {
        (string pathsType, string paths) = plan.Ensemble switch
        {
            Engine.Scalar => (ScalarClassWriter.EnsembleType, _scalar.NewEnsemble),
            Engine.Written => (EnsembleWriter.Type, EnsembleWriter.New),
            _ => (EnsembleWriter.Type, $"{Simulators}.ForManyPaths({Process}, paths, seed, firstPath)"),
        };
        code.Line($"private readonly {pathsType} _paths;{(_maps is [] ? "" : "\nprivate readonly double[] _samples;")}");
        string[] mapAll = [.. _maps.Select((map, i) => $"{map}.Apply({(i == 0 ? "_paths.Values" : "_samples")}, _samples)")];
        string[] mapOne = [.. _maps.Select((map, i) => $"{map}.Apply({(i == 0 ? "_paths.Values.Slice(path, 1)" : "new(_samples, path, 1)")}, new(_samples, path, 1))")];
        NewEnsemble.Write(code, _maps is [] ? [$"_paths = {paths}"] : [$"_paths = {paths}", "_samples = new double[paths]", .. mapAll]);
        Values.Write(code, _maps is [] ? "_paths.Values" : "_samples");
        StepAll.Write(code, ["_paths.Step()", .. mapAll]);
        StepForced.Write(code, ["_paths.Step(forces)", .. mapAll]);
        ResetPath.Write(code, ["_paths.ResetPath(path, seed)", .. mapOne]);
        ResetPathAtRest.Write(code, ["_paths.ResetPath(path, seed, atRest)", .. mapOne]);
        SavePaths.Write(code, $"{EnsembleFormat}.Save(_paths)");
        RestorePaths.Write(code, [$"{EnsembleFormat}.Restore(_paths, saved)", .. mapAll]);
    }
}
