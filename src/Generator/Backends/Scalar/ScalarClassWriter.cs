using KernelGen.Discrete;
using KernelGen.Generator.Writing;

namespace KernelGen.Generator.Backends.Scalar;

/// <summary>Writes a class for a host without the vector back end. One loop serves it, its Stepper and its Ensemble.</summary>
internal static class ScalarClassWriter
{
    private const string Services = "global::KernelGen.CompilerServices", Loop = SourceFile.Own + "PathLoop.Shared";
    private const string Process = SourceFile.Own + "Constants.Process";

    public const string NewSimulator = $"{Services}.Simulators.Of({Process}, {Loop})";
    public const string EnsembleType = Services + ".ScalarEnsemble";
    public const string NewEnsemble = $"new {EnsembleType}({Process}, {Loop}, paths, seed, firstPath)";

    public static void WriteStepper(CodeWriter code)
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

    public static void WriteLoop(CodeWriter code, StepPlan? plan)
    {
        const string Base = Services + ".ScalarLoop";
        if (plan is null)
        {
            using (SourceFile.OwnType(code, "static class PathLoop", "The recurrence has too many terms to write out, so the runtime reads them from tables."))
                code.Line($"public static readonly {Base} Shared = {Base}.Of(Constants.Process);");
            return;
        }

        using (SourceFile.OwnType(code, $"sealed class PathLoop : {Base}", "Takes one step at a time."))
        {
            code.Line($"public static readonly {Base} Shared = new PathLoop();\n");
            using (code.Block("public override void Advance(double[] v, int first, int count, double[] state)"))
            {
                foreach (Slot slot in plan.Slots)
                    code.Line($"double {slot.Name} = state[{slot.Index}];");
                using (code.Block("for (int n = first, end = first + count; n < end; n++)"))
                    WriteStep(code, plan);
                code.Gap();
                foreach (Slot slot in plan.Slots)
                    code.Line($"state[{slot.Index}] = {slot.Name};");
            }
        }
    }

    private static void WriteStep(CodeWriter code, StepPlan plan)
    {
        code.Stage("The recurrence. The input of each step, its noise and force, lies where its sample goes.");
        foreach (Assignment sum in plan.Value)
            Sums.Plain.Write(code, sum, CodeOf);
        code.Line("v[n] = next;");
        code.Stage("Move the state on by one step.");
        string[] updated = [.. plan.Updates.Select(update => $"{update.Target.Name} = {Sums.Plain.Write(code, update, CodeOf)};")];
        code.Line(string.Join("\n", updated));
    }

    private static string? CodeOf(Operand operand) =>
        operand is Past past ? $"v[n - {past.Lag}]" : operand == Local.Input ? "v[n]" : null;
}
