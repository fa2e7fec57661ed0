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

    public void Write(TableSet tables)
    {
        Forcing forcing = _block.Scan is null ? new ColumnForcing(plan.Loop) : new ScanForcing(_block);
        Column[] states =
        [
            .. _slots.Select(slot => new Column(slot.Name, $"of{char.ToUpperInvariant(slot.Name[0])}{slot.Name.Substring(1)}", _block.States[slot.Index].Column))
                .Where(column => column.Entries.Any(entry => entry != 0)).Reverse(),
        ];

        using (SourceFile.OwnType(code, "sealed class PathLoop : BlockSimulator", "Takes eight steps of one path at a time."))
        {
            forcing.WriteFields(code, tables);
            code.Gap();
            code.Line($"public PathLoop()\n    : base(Constants.Process, addsFarTaps: {Literal(plan.Loop.Far is not null)})\n{{\n}}");
            using (WidthDispatch.Open(code, "SampleCursor v, SampleCursor x, SampleCursor state, int count", "v, x, state, count"))
            {
                code.Stage(forcing.ColumnsComment);
                foreach ((Column column, int i) in forcing.Columns.Concat(states).Select((column, i) => (column, i)))
                    code.Line($"T {column.Name} = T.Column({Literals(column.Entries)}){(i < MostHeld ? ".Held()" : "")};");
                forcing.WriteLocals(code);

                code.Stage("The state stays in registers while the loop runs.");
                foreach (Slot slot in _slots)
                    code.Line($"double {slot.Name} = state[{slot.Index}];");
                using (code.Block("for (; count > 0; count -= 8, v = v.At(8), x = x.At(8))"))
                    WriteBlock(forcing, states);
                code.Gap();
                foreach (Slot slot in _slots)
                    code.Line($"state[{slot.Index}] = {slot.Name};");
            }
        }
    }

    private void WriteBlock(Forcing forcing, Column[] states)
    {
        if (_block.InputTaps.Length > 0)
        {
            code.Stage("These taps reach only values that are already known, so they join the input x, which is the noise.");
            Sums.OfBlocks.Write(code, "input", [(1, "T.Load(x)"), .. _block.InputTaps.Select(tap => (tap.Weight, $"T.Past(v, {tap.Lag})"))]);
        }

        forcing.WriteForced(code);
        code.Stage("Adding what the state contributes gives the samples.");
        code.Line("T samples = forced;");
        foreach (Column state in states)
            code.Line($"samples = samples{state.Added};");
        code.Line("samples.Store(v);");
        WriteStates();
    }

    private void WriteStates()
    {
        string source = _block.LooksAhead ? "forced" : "samples";
        code.Stage($"Move the state on by eight steps{(_block.LooksAhead ? ", without the samples, so that the next block need not wait for them" : "")}.");
        foreach (Slot slot in _slots)
        {
            BlockState state = _block.States[slot.Index];
            string fromBlock = slot == Slot.Last ? $"{source}.Last()"
                : slot.Window is int window ? $"{source}.Minus(T.Past(v, {window})).Sum()"
                : $"{source}.Times(T.Column({Literals(state.Weights)})).Sum()";
            Sums.OfNumbers.Write(code, $"{slot.Name}Next", [(1, fromBlock), .. state.Mix.Select((factor, j) => (factor, _slots[j].Name)).Reverse()]);
        }

        foreach (Slot slot in _slots)
            code.Line($"{slot.Name} = {slot.Name}Next;");
    }
}
