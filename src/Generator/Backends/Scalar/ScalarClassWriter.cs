using KernelGen.Discrete;
using KernelGen.Generator.Backends.Stages;
using KernelGen.Generator.Writing;
using static KernelGen.Messages.Text;

namespace KernelGen.Generator.Backends.Scalar;

/// <summary>
/// Writes a class that has a response, or is for a host without the vector back end. One loop serves it, its Stepper and
/// its Ensemble.
/// </summary>
internal sealed class ScalarClassWriter(CodeWriter code, ClassPlan engines, StageWriter[] stages)
{
    public const string EnsembleType = Services + ".ScalarEnsemble";

    private const string Services = "global::KernelGen.CompilerServices", Process = SourceFile.Own + "Constants.Process";

    private readonly NonlinearRecurrence? _response = engines.Process.Stages.OfType<Response>().SingleOrDefault()?.Step;
    private readonly (string Parameter, string Argument, string Constraint) _generic = StageWriter.GenericOf(stages);

    public string NewSimulator => _response is null ? $"{Services}.Simulators.Of({Process}, {Loop})" : $"{Loop}.NewSimulator()";

    public string NewEnsemble => $"new {EnsembleType}({Process}, {Loop}, paths, seed, firstPath)";

    private string Loop => $"{SourceFile.Own}PathLoop{_generic.Argument}.Shared";

    public void WriteStepper()
    {
        using (Members.Stepper.Open(code))
        {
            code.Line($"private readonly {Services}.ScalarPath _path;");
            Members.NewStepper.Write(code, $"_path = new({Process}, {Loop})");
            Members.Value.Write(code, "_path.Value");
            Members.Step.Write(code, "_path.Step(noise, force)");
            Members.ResetHistory.Write(code, "_path.Reset(history)");
        }
    }

    public void WriteLoop()
    {
        if (engines.ScalarStep is not { } plan)
        {
            using (SourceFile.OwnType(code, "static class PathLoop", "The recurrence has too many terms to write out, so the runtime reads them from tables."))
                code.Line($"public static readonly {Services}.ScalarLoop Shared = {Services}.ScalarLoop.Of(Constants.Process);");
            return;
        }

        string name = "PathLoop" + _generic.Parameter, parent = $"{Services}.{(_response is null ? "ScalarLoop" : "ResponseLoop")}";
        using (SourceFile.OwnType(code, $"sealed class {name} : {parent}{_generic.Constraint}", "Takes one step at a time."))
        {
            code.Line($"public static readonly {parent} Shared = new {name}();\n");
            if (_response is not null)
            {
                code.Line($"private PathLoop()\n    : base(Constants.Process, {Literals([_response.Decay, _response.Implicit])})\n{{\n}}\n");
                code.Line($"protected override double Response(double value) => {ResponseWriter.Function}(value);\n");
            }

            // The solver is then compiled with the loop, when the constructor warms that up.
            if (_response is not null && code.Host.HasVectors)
                code.Line("[MethodImpl(MethodImplOptions.AggressiveOptimization)]");
            string[] state = [.. plan.Slots.Select(slot => slot.Name), .. _response is null ? Array.Empty<string>() : ["sample"]];
            StepWriter.WriteAdvance(code, state, "for (int n = first, end = first + count; n < end; n++)", () => WriteStep(plan));
        }
    }

    private void WriteStep(StepPlan plan)
    {
        code.Stage("The recurrence. The input of each step, its noise and force, lies where its sample goes.");
        var step = new StepWriter(
            code, plan, Sums.Plain, StepStorage.InVariables(past => $"v[n - {past.Lag}]", _ => plan.LeavesOutTaps ? "v[n] + OlderTaps(v, n)" : "v[n]"));
        step.WriteValue();
        foreach (StageWriter stage in stages.Where(stage => stage.Map is null))
            stage.WriteStep();
        code.Line("v[n] = next;");
        step.WriteUpdates();
    }
}
