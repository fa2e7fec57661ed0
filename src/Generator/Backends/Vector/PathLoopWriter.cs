using KernelGen.Discrete;
using KernelGen.Generator.Writing;
using KernelGen.Planning;
using static KernelGen.Messages.Text;

namespace KernelGen.Generator.Backends.Vector;

/// <summary>Writes the loop behind <c>Fill</c> and <c>Next</c>: the <see cref="BlockForm"/> of eight steps.</summary>
internal sealed class PathLoopWriter(CodeWriter code, ProcessPlan plan)
{
    // AVX-512 has 32 registers, and the sums and states need some.
    private const int MostHeld = 25;

    private readonly BlockForm _block = plan.Loop.Block!;
    private readonly Slot[] _slots = plan.Recurrence.Step.Slots;

    // The newest value is quickest taken from the samples, in every lane. But a scan would have to wait for it.
    private bool SpreadsLast => _block.Scan is null;

    public void Write(TableSet tables)
    {
        var forcing = new Forcing(code, plan.Loop);
        Column[] states =
        [
            .. _slots.Select(slot => new Column(slot.Name, $"of{char.ToUpperInvariant(slot.Name[0])}{slot.Name.Substring(1)}", _block.States[slot.Index].Column))
                .Where(column => column.Entries.Any(entry => entry != 0)).Reverse(),
        ];

        using (SourceFile.OwnType(code, "sealed class PathLoop : global::KernelGen.CompilerServices.DirectSimulator", "Takes eight steps of one path at a time."))
        {
            forcing.WriteFields(tables);
            code.Gap();
            code.Line($"public PathLoop()\n    : base(Constants.Process, addsFarTaps: {Literal(plan.Loop.Far is not null)})\n{{\n}}");
            using (WidthDispatch.Open(code, "Run", "SampleCursor v, SampleCursor output, SampleCursor state, int count", "v, output, state, count"))
            {
                code.Stage(forcing.ColumnsComment);
                foreach ((Column column, int i) in forcing.Columns.Concat(states).Select((column, i) => (column, i)))
                    code.Line($"T {column.Name} = T.Column({Literals(column.Entries)}){(i < MostHeld ? ".Held()" : "")};");
                forcing.WriteLocals();

                code.Stage("The state stays in registers while the loop runs.");
                foreach (Slot slot in _slots)
                    code.Line(slot == Slot.Last && SpreadsLast ? "T last = T.All(state[0]);" : $"double {slot.Name} = state[{slot.Index}];");
                using (code.Block("for (; count > 0; count -= 8, v = v.At(8), output = output.At(8))"))
                    WriteBlock(forcing, states);
                code.Gap();
                foreach (Slot slot in _slots)
                    code.Line($"state[{slot.Index}] = {Number(slot)};");
            }
        }
    }

    private void WriteBlock(Forcing forcing, Column[] states)
    {
        code.Stage("The input of each step is its noise, which lies where its sample goes."
            + (_block.InputTaps.Length > 0 ? " These taps join it, since they reach only values that are already known." : ""));
        Sums.OfBlocks.Write(code, "input", [(1, "T.Load(v)"), .. _block.InputTaps.Select(tap => (tap.Weight, $"T.Past(v, {tap.Lag})"))]);
        forcing.WriteForced();
        code.Stage("Adding what the state contributes gives the samples.");
        code.Line("T samples = forced;");
        foreach (Column state in states)
            code.Line($"samples = samples{state.Added};");
        code.Line("samples.Store(v);\nsamples.Store(output);");
        WriteStates();
    }

    private void WriteStates()
    {
        code.Stage($"Move the state on by eight steps{(_block.LooksAhead ? ", so that the next block waits as little as it can for this one" : "")}.");
        Slot[] numbers = [.. _slots.Skip(SpreadsLast ? 1 : 0)];
        foreach (Slot slot in numbers)
        {
            IEnumerable<(double, string)> mixed = _block.States[slot.Index].Mix.Select((factor, j) => (factor, Number(_slots[j])));
            Sums.Fused.Write(code, $"{slot.Name}Next", [(1, FromBlock(slot)), .. mixed.Reverse()]);
        }

        foreach (Slot slot in numbers)
            code.Line($"{slot.Name} = {slot.Name}Next;");
        if (SpreadsLast)
            code.Line("last = samples.AllLast();");
    }

    private string FromBlock(Slot slot)
    {
        BlockState state = _block.States[slot.Index];
        string source = _block.LooksAhead ? "forced" : "samples";
        return slot == Slot.Last ? $"{source}.Last()"
            : slot.Window is int window ? $"{source}.Minus(T.Past(v, {window})).Sum()"
            : _block.InputWeights(state) is double[] weights ? $"input.Times(T.Column({Literals(weights)})).Sum()"
            : $"{source}.Times(T.Column({Literals(state.Weights)})).Sum()";
    }

    private string Number(Slot slot) => slot == Slot.Last && SpreadsLast ? "last.First()" : slot.Name;
}
