using KernelGen.Generator.Backends.Channels;
using KernelGen.Generator.Backends.Scalar;
using KernelGen.Generator.Backends.Stages;
using KernelGen.Generator.Writing;
using static KernelGen.Generator.Writing.SourceFile;

namespace KernelGen.Generator.Backends;

/// <summary>Lays out the file of one process: the header, the user's type, the loops, and the tables at the end.</summary>
internal sealed class ProcessWriter(TypeShape type, Host host)
{
    private const string StandIns = "This build uses the runtime's loops. An optimised build has loops of its own here.";

    private readonly CodeWriter _code = new(host);
    private readonly TableSet _tables = new();

    public string Write(ProcessPlan plan)
    {
        var description = new Description(plan);
        StageWriter[] stages = StageWriter.Of(_code, plan, _tables);
        ClassPlan? engines = type.IsStruct ? null : new(plan, host.HasVectorLoops, host.Optimizes);
        ClassWriter? asClass = engines is null ? null : new(_code, type, engines, stages);
        var asStruct = new ValueWriter(_code, plan, stages);
        WriteHeader(description.Summary, description.Loop(engines), engines is { UsesStandIns: true });
        InUserType(_code, type, description.Summary, asClass is null ? "" : ClassWriter.Interfaces, () =>
        {
            if (asClass is null)
                asStruct.WriteMembers(type);
            else
                asClass.WriteMembers();
            Array.ForEach(stages, stage => stage.WriteInUserType());
            if (!plan.IsLinear)
                return;
            Members.Characteristic.Write(_code, $"{Own}Equation.Characteristic(rate)");
            if (type.Kind == ProcessKind.Linear)
                Members.Model.Write(_code, $"{Own}Equation.Model");
            Members.Discrete.Write(_code, $"{Own}Constants.Process.Discrete");
        });
        return WriteOwnTypes(engines is { HasVectors: true }, () =>
        {
            if (asClass is null)
            {
                asStruct.WriteState(_tables);
                ValueSavingWriter.WriteFormat(_code, stages.Select(stage => stage.Traits));
            }

            asClass?.WritePathLoop(_tables);
            asClass?.WriteEnsembleLoop();
            Array.ForEach(stages, stage => stage.WriteTypes(type.IsStruct));
            if (plan.IsLinear)
                ModelWriter.Write(_code, plan, _tables);
            ConstantsWriter.Write(_code, plan, _tables);
        });
    }

    public string Write(ChannelPlan plan) => plan is CopiesPlan copies ? WriteCopies(copies) : WriteCoupled(plan);

    private string WriteCopies(CopiesPlan plan)
    {
        var description = new Description(plan.Source);
        string summary = ChannelDescription.Summary(plan, description.Summary);
        ClassPlan? engines = type.IsStruct ? null : new(plan.Source, host.HasVectorLoops, host.Optimizes);
        ClassWriter? source = engines is null ? null : new(_code, type, engines, []);
        var channels = new ChannelWriter(_code, type, plan);
        WriteHeader(summary, description.Loop(engines), engines is { UsesStandIns: true });
        InUserType(_code, type, summary, source is null ? "" : ChannelWriter.Interfaces, () =>
        {
            if (source is null)
            {
                ValueWriter.WriteFieldAndConstructor(_code, type, CopiesValueWriter.State);
                FrameMembers.WriteForwarding(_code, plan.Discrete.Channels, plan.Discrete.TimeStep);
                FrameMembers.Advance.Write(_code, $"{Members.Field}.Advance(elapsed, frame)");
                ValueSavingWriter.WriteMembers(_code, type);
            }
            else
            {
                channels.WriteMembers($"newSource: static () => {source.NewSimulator}");
            }

            WriteAnalysis();
        });
        return WriteOwnTypes(engines is { HasVectors: true }, () =>
        {
            if (source is null)
            {
                CopiesValueWriter.Write(_code, plan);
                new ValueWriter(_code, plan.Source, []).WriteState(_tables);
                ValueSavingWriter.WriteFormat(_code, [$"{ChannelWriter.Process}.Discrete"]);
            }

            source?.WritePathLoop(_tables);
            if (plan.Source.Origin is ContinuousOrigin)
                ModelWriter.Write(_code, plan.Source, _tables, plan.Discrete.Channels);
            ConstantsWriter.Write(_code, plan.Source, _tables);
            channels.WriteConstants(_tables);
        });
    }

    private string WriteCoupled(ChannelPlan plan)
    {
        string summary = ChannelDescription.Summary(plan, null);
        StepPlan? step = (plan as NetworkPlan)?.Step;
        bool usesStandIn = step is not null && host is { HasVectorLoops: true, Optimizes: false };
        step = usesStandIn ? null : step;
        var channels = new ChannelWriter(_code, type, plan);
        WriteHeader(summary, ChannelDescription.Loop(plan), usesStandIn);
        InUserType(_code, type, summary, ChannelWriter.Interfaces, () =>
        {
            channels.WriteMembers(step is null ? "" : $"loop: {NetworkLoopWriter.Loop}");
            WriteAnalysis();
        });
        return WriteOwnTypes(step is not null && host.HasVectorLoops, () =>
        {
            if (step is not null)
                NetworkLoopWriter.Write(_code, step, plan.Discrete.Channels);
            if (plan is EquationPlan { Equation: var equation })
                ModelWriter.Write(_code, equation, _tables);
            channels.WriteConstants(_tables);
        });
    }

    private void WriteAnalysis()
    {
        if (type.Kind == ProcessKind.Linear)
            FrameMembers.Characteristic.Write(_code, $"{Own}Equation.Characteristic(rate)");
        FrameMembers.Discrete.Write(_code, $"{ChannelWriter.Process}.Discrete");
    }

    // A namespace for each process: the compiler slows down when hundreds of types in one have the same name.
    private string OwnNamespace => $"KernelGen.Generated.H{type.Hash}";

    private void WriteHeader(string summary, string loop, bool usesStandIns)
    {
        _code.Line("// <auto-generated/>");
        _code.Comment(summary);
        _code.Comment(loop);
        if (usesStandIns)
            _code.Comment(StandIns);
        _code.Line($"\nusing {Own.TrimEnd(':')} = global::{OwnNamespace};");
    }

    private string WriteOwnTypes(bool usesArithmetic, Action writeTypes)
    {
        _code.Line();
        using (_code.Block($"namespace {OwnNamespace}"))
        {
            _code.Line("using global::System;\nusing global::System.Numerics;\nusing global::System.Runtime.CompilerServices;");
            if (usesArithmetic)
                _code.Line("using static global::KernelGen.CompilerServices.Arithmetic;");
            writeTypes();
            _tables.Write(_code);

            // Hot reload would replace the loops but keep the tables and the instances, which gives wrong samples. It cannot
            // change a constant, so with this one it asks for a restart instead.
            string fingerprint = Fingerprint.Of(_code.ToString());
            using (OwnType(_code, "static class HotReload", "Makes an edit of the process ask for a restart, since hot reload cannot change a constant."))
                _code.Line($"public const string RestartToChangeTheProcess = \"{fingerprint}\";");
        }

        return _code.ToString();
    }
}
