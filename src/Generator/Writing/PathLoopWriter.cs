using KernelGen.Discrete;
using KernelGen.Planning;
using static KernelGen.Generator.Writing.Text;

namespace KernelGen.Generator.Writing;

/// <summary>Writes the loop behind <c>Fill</c> and <c>Next</c>: eight steps at once, as a sum of columns.</summary>
internal static class PathLoopWriter
{
    // AVX-512 has 32 registers, and the sums and states need some.
    private const int MostHeld = 25;

    private static readonly string[] ScanNames = ["twos", "fours", "eights"];

    public static void Write(CodeWriter code, Recurrence recurrence, LoopPlan plan, TableSet tables)
    {
        BlockForm block = plan.Block!;
        string[] names = StateNames.All(recurrence);
        Term[] forcing = block.Scan is { } scan ? [.. ScanNames.Zip(scan, (name, column) => new Term("", name, column))] :
        [
            .. block.Inputs.Select((column, i) => new Term($"x[{i}]", $"ofX{i}", column)),
            .. plan.Kind == LoopKind.Unrolled
                ? block.History.Select(past => new Term($"v[{Whole(-past.Lag)}]", $"ofLag{past.Lag}", past.Column))
                : [],
        ];
        Term[] states =
        [
            .. names.Select(
                (name, k) =>
                    new Term(name, $"of{char.ToUpperInvariant(name[0])}{name.Substring(1)}", block.States[k].Column))
                .Where(term => term.Column.Any(entry => entry != 0)).Reverse(),
        ];

        using (code.Block($"file sealed class PathLoop() : BlockSimulator(Constants.Process, addsFarTaps: {(plan.Far is null ? "false" : "true")}, drawsAhead: true)"))
        {
            if (plan.Kind == LoopKind.Blocked)
            {
                using (code.Block("private static readonly ColumnTable History = new(", "[", $"], {tables.Add("Columns", [.. block.History.SelectMany(past => past.Column)])});\n"))
                    code.Wrap("", block.History.Select(past => Whole(-past.Lag) + ","));
            }

            using (SourceWriter.Advance(code, "SampleCursor v, SampleCursor x, SampleCursor state, int count", "v, x, state, count"))
            {
                code.Comment(
                    block.Scan is null
                        ? "What one input x, past value v or state adds to the next eight samples."
                        : "The decay within groups of two, four and eight samples, and that of the value before them.");
                foreach ((Term term, int i) in forcing.Concat(states).Select((term, i) => (term, i)))
                    code.Line($"T {term.Name} = T.Column({Literals(term.Column)}){(i < MostHeld ? ".Held()" : "")};");
                code.Line($"\ndouble {string.Join(", ", names.Select((name, k) => $"{name} = state[{k}]"))};");
                code.Line("SampleCursor noise = Noise;");
                if (plan.Kind == LoopKind.Blocked)
                    code.Line("ColumnTable history = History;");
                using (code.Block("for (; count > 0; count -= 8, v = v.At(8), x = x.At(8))"))
                {
                    WriteOldTaps(code, block);
                    string forced = block.Scan is null
                        ? WriteSums(code, plan, forcing)
                        : $"{(block.OldTaps.Length == 0 ? "T.Load(x)" : "input")}.Scan({string.Join(", ", ScanNames)})";
                    WriteSamples(code, forced, states);
                    WriteStates(code, block, names);
                    code.Line("DrawAhead(noise, x, count);");
                }

                code.Line(string.Join(" ", names.Select((name, k) => $"state[{k}] = {name};")));
            }
        }

        code.Line();
    }

    private static void WriteOldTaps(CodeWriter code, BlockForm block)
    {
        if (block.OldTaps.Length == 0)
            return;
        code.Comment("These taps reach only values that are already known, so they join the input.");
        Sums.OfBlocks(
            code, "input", [(1, "T.Load(x)"), .. block.OldTaps.Select(tap => (tap.Weight, $"T.Past(v, {tap.Lag})"))]);
        code.Line(block.Scan is null ? "input.Store(x);\n" : "");
    }

    // Returns the expression for their total.
    private static string WriteSums(CodeWriter code, LoopPlan plan, Term[] forcing)
    {
        string[] sums = forcing.Length <= 12 && plan.Block!.OldTaps.Length == 0 ? ["a", "b"] : ["a", "b", "c", "d"];
        code.Comment("The sums take turns, so that none waits for the one before.");
        for (int first = 0; first < forcing.Length; first += sums.Length)
        {
            code.Line(string.Join(" ", forcing.Skip(first).Zip(sums, (term, sum) =>
                first == 0 ? $"T {sum} = {term.Name}.Times({term.Value});" : $"{sum} = {sum}{term.Added};")));
        }

        string total = sums.Length == 2 ? "a.Plus(b)" : "a.Plus(b).Plus(c.Plus(d))";
        return plan.Kind == LoopKind.Unrolled ? total : $"history.AddTo({total}, v)";
    }

    private static void WriteSamples(CodeWriter code, string forced, Term[] states)
    {
        code.Line($"T forced = {forced}, samples = forced;");
        foreach (Term state in states)
            code.Line($"samples = samples{state.Added};");
        code.Line("samples.Store(v);");
    }

    private static void WriteStates(CodeWriter code, BlockForm block, string[] names)
    {
        string source = block.LooksAhead ? "forced" : "samples";
        code.Line();
        code.Comment(
            block.LooksAhead
                ? "The states jump eight steps by themselves, so the next block need not wait for these samples."
                : "The states jump eight steps.");
        for (int k = 0; k < names.Length; k++)
        {
            BlockState state = block.States[k];
            string fromBlock = k == 0 ? $"{source}.Last()"
                : state.Window is int window ? $"{source}.Minus(T.Past(v, {window})).Sum()"
                : $"{source}.Times(T.Column({Literals(state.Weights)})).Sum()";
            Sums.OfNumbers(
                code,
                $"{names[k]}Next",
                [(1, fromBlock), .. state.Mix.Select((factor, j) => (factor, names[j])).Reverse()]);
        }

        code.Line(string.Join(" ", names.Select(name => $"{name} = {name}Next;")));
    }

    /// <summary>A value, and the name and numbers of the column that it multiplies.</summary>
    private sealed record Term(string Value, string Name, double[] Column)
    {
        public string Added => $".Plus{(Column.Take(4).All(entry => entry == 0) ? "Late" : "")}({Value}, {Name})";
    }
}
