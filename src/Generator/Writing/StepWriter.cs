using KernelGen.Discrete;

namespace KernelGen.Generator.Writing;

/// <summary>Where a loop keeps the numbers of a step.</summary>
/// <param name="Read">The code that reads a slot.</param>
/// <param name="Write">The statement that gives a slot a value.</param>
/// <param name="Past">The code for a past value.</param>
/// <param name="Input">The code for an input.</param>
internal sealed record StepStorage(Func<Slot, string> Read, Func<Slot, string, string> Write, Func<Past, string> Past, Func<Input, string> Input)
{
    /// <summary>Each slot is a variable of its own name, with an underscore before it.</summary>
    public static StepStorage InVariables(Func<Past, string> past, Func<Input, string> input) =>
        new(slot => $"_{slot.Name}", (slot, value) => $"_{slot.Name} = {value};", past, input);
}

/// <summary>Writes a <see cref="StepPlan"/>, for every loop that takes one step at a time.</summary>
/// <remarks>A slot is read when it is first needed and written as soon as it is known, so that few are in registers at once.</remarks>
internal sealed class StepWriter(CodeWriter code, StepPlan plan, Sums sums, StepStorage storage)
{
    private readonly HashSet<Slot> _read = [];

    /// <summary>Writes the method of a <c>ScalarLoop</c>, which keeps the state in these variables while its loop runs.</summary>
    public static void WriteAdvance(CodeWriter code, IEnumerable<string> state, string loop, Action writeStep)
    {
        using (code.Block("public override void Advance(double[] v, int first, int count, double[] state)"))
        {
            code.Line(string.Join("\n", state.Select((name, i) => $"double _{name} = state[{i}];")));
            using (code.Block(loop))
                writeStep();
            code.Gap();
            code.Line(string.Join("\n", state.Select((name, i) => $"state[{i}] = _{name};")));
        }
    }

    /// <summary>Leaves each output in a local of its name, which is <c>next</c> for the first.</summary>
    public void WriteValue() => Write(plan.Value);

    public void WriteUpdates()
    {
        code.Stage("Move the state on by one step.");
        Write(plan.Updates);
    }

    private void Write(Assignment[] assignments)
    {
        foreach (Assignment sum in assignments)
        {
            foreach (Slot slot in sum.Terms.Select(term => term.Operand).OfType<Slot>().Where(_read.Add))
                code.Line($"{sums.Type} {slot.Name} = {storage.Read(slot)};");
            if (sum.Target is not Slot target)
            {
                sums.Write(code, sum.Target.Name, Terms(sum));
            }
            else if (sum.Terms is [{ Factor: 1, Operand: Local value }])
            {
                code.Line(storage.Write(target, value.Name));
            }
            else
            {
                sums.Write(code, target.Updated.Name, Terms(sum));
                code.Line(storage.Write(target, target.Updated.Name));
            }
        }
    }

    private IEnumerable<(double, string)> Terms(Assignment sum) => sum.Terms.Select(term => (term.Factor, term.Operand switch
    {
        Past past => storage.Past(past),
        Input input => storage.Input(input),
        var named => named.Name,
    }));
}
