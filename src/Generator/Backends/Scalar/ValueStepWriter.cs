using KernelGen.Discrete;
using KernelGen.Generator.Backends.Stages;
using KernelGen.Generator.Writing;
using static KernelGen.Messages.Text;

namespace KernelGen.Generator.Backends.Scalar;

/// <summary>Writes the step of a struct, over its own fields.</summary>
internal sealed class ValueStepWriter(CodeWriter code, ProcessPlan process, StageWriter[] stages)
{
    private readonly ValuePlan _plan = process.Value;
    private readonly StepPlan _step = process.Value.Step;
    private readonly bool _hasRing = process.Value.HasRing;

    public bool HasSums => process.Filter.Windows.Length > 0;

    /// <summary>The field that holds the newest sample.</summary>
    public string Sample => _plan.KeepsSample ? "_sample" : "_last";

    public void WriteFields()
    {
        if (_plan.KeepsSample)
            code.Line($"private double {Sample};");
        foreach (Slot slot in _step.Slots)
            code.Line($"private double _{slot.Name};");
        if (_plan.PastLength > 0)
            code.Line("private Past _past;");
        if (_hasRing)
            code.Line("private int _position; // Where in the past the value at lag 2 lies.");
    }

    public void WriteRestingResponse()
    {
        double[] core = new double[1 + process.Recurrence.States];
        process.Recurrence.Settle(core, 1);
        code.Stage("At rest, the memory holds the response to zero.");
        code.Line($"double rest = {ResponseWriter.Function}(0);");
        foreach (Slot slot in _step.Slots.Take(core.Length))
            code.Line($"_{slot.Name} = {(core[slot.Index] == 1 ? "" : $"{Literal(core[slot.Index])} * ")}rest;");
        if (_plan.PastLength > 0)
            code.Line($"for (int i = 0; i < {_plan.PastLength}; i++)\n    Past.At(ref _past, i) = rest;");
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
        code.Line($"double input = {Literal(process.Filter.Innovation)} * _noise.Next();");
        var step = new StepWriter(code, _step, Sums.Plain, StepStorage.InVariables(past => _hasRing ? $"AtLag({past.Lag})" : $"_past.N{past.Lag - 2}", _ => "input"));
        step.WriteValue();
        Array.ForEach(stages, stage => stage.WriteStep());
        if (process.Start is null)
            code.Line($"if (!(Math.Abs({(_plan.KeepsSample ? Sample : "next")}) <= double.MaxValue))\n{{\n    _stage = Stopped;\n    ThrowOverflow();\n}}");
        step.WriteUpdates();
        if (_hasRing)
            code.Line($"_position = (_position > 0 ? _position : {_plan.PastLength}) - 1;\nPast.At(ref _past, _position) = last;");
        for (int i = _plan.PastLength - 1; i >= 0 && !_hasRing; i--)
            code.Line($"_past.N{i} = {(i > 0 ? $"_past.N{i - 1}" : "last")};");
        if (HasSums)
            code.Line("if (_position == 0)\n    Resum();");
        code.Line($"return {(_plan.KeepsSample ? Sample : "next")};");
    }
}
