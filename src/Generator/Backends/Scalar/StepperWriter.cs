using KernelGen.Discrete;
using KernelGen.Generator.Writing;
using KernelGen.Messages;

namespace KernelGen.Generator.Backends.Scalar;

/// <summary>Writes <c>Stepper</c>. The slots are its fields, and the runtime keeps the past values.</summary>
/// <param name="code">Where to write.</param>
/// <param name="plan">The step.</param>
/// <param name="keepsPast">Whether the step reads values older than the newest.</param>
internal sealed class StepperWriter(CodeWriter code, StepPlan plan, bool keepsPast)
{
    private const string Memory = "global::KernelGen.StepperMemory", Services = "global::System.Runtime.CompilerServices";
    private const string Inlined = $"[{Services}.MethodImpl({Services}.MethodImplOptions.AggressiveInlining)]";

    private readonly Slot[] _sums = [.. plan.Slots.Where(slot => slot.Window is not null)];

    public void Write()
    {
        using (Members.Stepper.Open(code))
        {
            code.Line($"private readonly {Memory} _memory = new({SourceFile.Own}Constants.Process, {Text.Literal(plan.LeavesOutTaps)});");
            if (keepsPast)
                code.Line("private readonly double[] _values;\nprivate nint _position;\nprivate nint _refillAt;");
            foreach (Slot slot in plan.Slots)
                code.Line($"private double _{slot.Name};{(slot.Window is int length ? $" // The last {length} values but for the newest, added up." : "")}");
            using (Members.NewStepper.Open(code))
                code.Line($"{(keepsPast ? "_values = _memory.Values;\n" : "")}Reset(default);");
            Members.Value.Write(code, "_last");
            using (Members.Step.Open(code, Inlined))
                WriteStep();
            using (Members.ResetHistory.Open(code))
            {
                code.Line(keepsPast ? "_position = _memory.Reset(history);\n_refillAt = _memory.Due;" : "_memory.Reset(history);");
                Load(plan.Slots);
            }

            if (keepsPast)
                WriteRefill();
            code.Line($"\n{Inlined}\nprivate static double MultiplyAdd(double a, double b, double c) => global::KernelGen.CompilerServices.Arithmetic.MultiplyAdd(a, b, c);");
        }
    }

    private void WriteStep()
    {
        if (keepsPast)
        {
            code.Stage($"The past values lie before v[0]{(plan.LeavesOutTaps ? ", which holds the sum of the taps beyond lag 8" : "")}.");
            code.Line($"nint n = _position;\nif (n >= _refillAt)\n    n = Refill();\n_position = n + 1;\nglobal::KernelGen.SampleCursor v = {Memory}.At(_values, n);");
        }

        code.Stage("The recurrence. What is known first is added first, so that little of it waits for the step before.");
        var step = new StepWriter(code, plan, Sums.Fused, StepStorage.InVariables(past => $"v[{Text.Whole(-past.Lag)}]", _ => "v[0]"));
        step.WriteValue();
        step.WriteUpdates();
        code.Line($"{(keepsPast ? "v[0] = next;\n" : "")}return next;");
    }

    private void WriteRefill()
    {
        code.Stage("Makes room for more values, and returns the position of the next.");
        using (code.Block("private nint Refill()"))
        {
            code.Line($"nint position = _memory.Turn(out {(_sums.Length > 0 ? "bool summedAfresh" : "_")});");
            if (_sums.Length > 0)
            {
                using (code.Block("if (summedAfresh)"))
                    Load(_sums);
            }

            code.Line("_refillAt = _memory.Due;\nreturn position;");
        }
    }

    private void Load(IEnumerable<Slot> slots)
    {
        foreach (Slot slot in slots)
            code.Line($"_{slot.Name} = _memory.States[{slot.Index}]{(slot.Window is null ? "" : " - _last")};");
    }
}
