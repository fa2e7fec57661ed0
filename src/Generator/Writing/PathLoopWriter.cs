using KernelGen.Discrete;
using KernelGen.Planning;
using static KernelGen.Generator.Writing.Text;

namespace KernelGen.Generator.Writing;

/// <summary>Writes the loop behind <c>Fill</c> and <c>Next</c>: eight steps at once, as a sum of columns.</summary>
internal static class PathLoopWriter
{
    public static void Write(CodeWriter code, Recurrence recurrence, LoopPlan plan, TableSet tables)
    {
        BlockForm block = plan.Block!;
        string[] names = StateNames.All(recurrence);
        using (code.Block($"file sealed class PathLoop() : BlockSimulator(Constants.Process, addsFarTaps: {(plan.Far is null ? "false" : "true")})"))
        {
            if (plan.Kind == LoopKind.Blocked)
            {
                using (code.Block("private static readonly ColumnTable History = new(", "[", $"], {tables.Add("Columns", [.. block.History.SelectMany(past => past.Column)])});\n"))
                    code.Wrap("", block.History.Select(past => Whole(-past.Lag) + ","));
            }

            using (SourceWriter.Advance(code, "SampleCursor v, SampleCursor x, SampleCursor state, int count", "v, x, state, count"))
            {
                code.Line($"double {string.Join(", ", names.Select((name, k) => $"{name} = state[{k}]"))};");
                if (plan.Kind == LoopKind.Blocked)
                    code.Line("ColumnTable history = History;");
                using (code.Block("for (; count > 0; count -= 8, v = v.At(8), x = x.At(8))"))
                {
                    WriteSamples(code, plan, names);
                    WriteStates(code, block, names);
                }

                code.Line(string.Join(" ", names.Select((name, k) => $"state[{k}] = {name};")));
            }
        }

        code.Line();
    }

    private static void WriteSamples(CodeWriter code, LoopPlan plan, string[] names)
    {
        BlockForm block = plan.Block!;
        (string Value, double[] Column)[] terms =
        [
            .. block.Inputs.Select((column, i) => ($"x[{i}]", column)),
            .. plan.Kind == LoopKind.Unrolled ? block.History.Select(past => ($"v[{Whole(-past.Lag)}]", past.Column)) : [],
        ];
        string sums = terms.Length > 20 ? "abcd" : "ab";

        code.Comment("Each column is what one input x or past value v adds to the next eight samples. The sums take turns, so that none waits for the one before.");
        for (int i = 0; i < terms.Length; i++)
        {
            char sum = sums[i % sums.Length];
            code.Line($"{(i < sums.Length ? $"T {sum} = T.Column" : $"{sum} = {sum}.Plus")}({terms[i].Value}, {Literals(terms[i].Column)});");
        }

        string total = sums.Length == 2 ? "a.Plus(b)" : "a.Plus(b).Plus(c.Plus(d))";
        code.Line($"T forced = {(plan.Kind == LoopKind.Unrolled ? total : $"history.AddTo({total}, v)")}, samples = forced;");
        for (int k = names.Length - 1; k >= 0; k--)
        {
            if (block.States[k].Column.Any(entry => entry != 0))
                code.Line($"samples = samples.Plus({names[k]}, {Literals(block.States[k].Column)});");
        }

        code.Line("samples.Store(v);");
    }

    private static void WriteStates(CodeWriter code, BlockForm block, string[] names)
    {
        string source = block.LooksAhead ? "forced" : "samples";
        code.Line();
        code.Comment(block.LooksAhead ? "The states jump eight steps by themselves, so the next block need not wait for these samples." : "The states jump eight steps.");
        for (int k = 0; k < names.Length; k++)
        {
            BlockState state = block.States[k];
            string fromBlock = k == 0 ? $"{source}.Last()"
                : state.Window is int window ? $"{source}.Minus(T.Load(v.At({Whole(-window)}))).Sum()"
                : $"{source}.Times({Literals(state.Weights)}).Sum()";
            Sums.OfNumbers(code, $"{names[k]}Next", [(1, fromBlock), .. state.Mix.Select((factor, j) => (factor, names[j])).Reverse()]);
        }

        code.Line(string.Join(" ", names.Select(name => $"{name} = {name}Next;")));
    }
}
