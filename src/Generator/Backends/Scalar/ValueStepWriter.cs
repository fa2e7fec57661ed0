using KernelGen.Discrete;
using KernelGen.Generator.Writing;
using static KernelGen.Messages.Text;

namespace KernelGen.Generator.Backends.Scalar;

/// <summary>Writes the step of a struct, over its own fields.</summary>
internal sealed class ValueStepWriter(CodeWriter code, ProcessPlan process)
{
    private readonly ValuePlan _plan = process.Value;
    private readonly StepPlan _step = process.Value.Step;
    private readonly bool _hasRing = process.Value.HasRing;

    public bool HasSums => process.Recurrence.Windows.Length > 0;

    public void WriteFields()
    {
        foreach (Slot slot in _step.Slots)
            code.Line($"private double _{slot.Name};");
        if (_plan.PastLength > 0)
            code.Line("private Past _past;");
        if (_hasRing)
            code.Line("private int _position; // Where in the past the value at lag 2 lies.");
    }

    public void WriteMethods()
    {
        code.Gap();
        code.Line("[MethodImpl(MethodImplOptions.AggressiveInlining)]");
        using (code.Block("private double Step()"))
            WriteStep();
        if (_hasRing)
        {
            code.Line($$"""

                [MethodImpl(MethodImplOptions.AggressiveInlining)]
                private double AtLag(int lag)
                {
                    int index = _position + lag - 2;
                    return Past.At(ref _past, index < {{_plan.PastLength}} ? index : index - {{_plan.PastLength}});
                }
                """);
        }

        if (!HasSums)
            return;
        code.Stage("Summing afresh keeps the rounding errors of a running sum from piling up.");
        using (code.Block("private void Resum()"))
        {
            foreach (Slot sum in _step.Slots.Where(slot => slot.Window is not null))
                code.Line($"_{sum.Name} = _last;\nfor (int lag = 2; lag <= {sum.Window}; lag++)\n    _{sum.Name} += AtLag(lag);");
        }
    }

    private void WriteStep()
    {
        code.Stage("The recurrence.");
        code.Line($"double input = {Literal(process.Recurrence.Innovation)} * _noise.Next();");
        foreach (Slot slot in _step.Slots)
            code.Line($"double {slot.Name} = _{slot.Name};");
        foreach (Assignment sum in _step.Value)
            Sums.Plain.Write(code, sum, CodeOf);
        if (process.Start is null)
            code.Line("if (!(Math.Abs(next) <= double.MaxValue))\n    throw new OverflowException(\"The process has grown past the largest double. Reset it or take fewer steps.\");");

        code.Stage("Move the state on by one step.");
        foreach (Assignment update in _step.Updates)
            code.Line($"_{update.Target.Name} = {Sums.Plain.Write(code, update, CodeOf)};");
        if (_hasRing)
            code.Line($"_position = (_position > 0 ? _position : {_plan.PastLength}) - 1;\nPast.At(ref _past, _position) = last;");
        for (int i = _plan.PastLength - 1; i >= 0 && !_hasRing; i--)
            code.Line($"_past.N{i} = {(i > 0 ? $"_past.N{i - 1}" : "last")};");
        if (HasSums)
            code.Line("if (_position == 0)\n    Resum();");
        code.Line("return next;");
    }

    private string? CodeOf(Operand operand) =>
        operand is not Past past ? null : _hasRing ? $"AtLag({past.Lag})" : $"_past.N{past.Lag - 2}";
}
