using KernelGen.Discrete;
using KernelGen.Generator.Writing;
using KernelGen.Messages;

namespace KernelGen.Generator.Backends.Vector;

/// <summary>Writes the loop of an <c>Ensemble</c>: one step of the recurrence, for eight paths at once.</summary>
internal static class EnsembleWriter
{
    public const string Type = "global::KernelGen.EnsembleSimulator";
    public const string New = $"new {SourceFile.Own}EnsembleLoop(paths, seed, firstPath)";

    public static void WriteLoop(CodeWriter code, StepPlan plan)
    {
        using (SourceFile.OwnType(code, "sealed class EnsembleLoop : EnsembleSimulator", "Takes one step of eight paths at a time."))
        {
            code.Line($"public EnsembleLoop(int paths, long seed, long firstPath)\n    : base(Constants.Process, paths, seed, firstPath, {Text.Literal(plan.LeavesOutTaps)})\n{{\n}}");
            using (WidthDispatch.Open(code, "Advance", "SampleCursor x", "x"))
            {
                code.Stage("A row has one number for each path.");
                code.Line("SampleCursor nextRow = Row(0);");
                foreach (Slot slot in plan.Slots)
                    code.Line($"SampleCursor {slot.Name}Row = {(slot == Slot.Last ? "Row(1)" : $"State({slot.Index})")};");
                foreach (int lag in plan.Lags)
                    code.Line($"SampleCursor lag{lag}Row = Row({lag});");
                using (code.Block("for (nint i = 0, width = Width; i < width; i += 8)"))
                    WriteStep(code, plan);
            }
        }
    }

    private static void WriteStep(CodeWriter code, StepPlan plan)
    {
        code.Stage($"The recurrence. The input x is the noise and the force{(plan.LeavesOutTaps ? ", and the taps beyond lag 1" : "")}.");
        var step = new StepWriter(code, plan, Sums.OfBlocks, new(
            slot => $"T.Load({slot.Name}Row.At(i))",
            (slot, value) => $"{value}.Store({(slot == Slot.Last ? "next" : slot.Name)}Row.At(i));",
            past => $"T.Load(lag{past.Lag}Row.At(i))",
            _ => "T.Load(x.At(i))"));
        step.WriteValue();
        step.WriteUpdates();
    }
}
