using KernelGen.Discrete;

namespace KernelGen.Generator.Writing;

/// <summary>Writes <c>Ensemble</c> and its loop: one step of the recurrence, for eight paths at once.</summary>
internal static class EnsembleWriter
{
    // Each tap in the loop needs a register for its row.
    private const int MostTaps = 6;

    public static void WriteClass(CodeWriter code)
    {
        using (Members.Ensemble.Open(code))
        {
            code.Line("private readonly global::KernelGen.EnsembleSimulator _paths;");
            Members.NewEnsemble.Write(code, $"_paths = new {SourceWriter.Own}EnsembleLoop(paths, seed, firstPath)");
            Members.Values.Write(code, "_paths.Values");
            Members.StepAll.Write(code, "_paths.Step()");
            Members.StepForced.Write(code, "_paths.Step(forces)");
        }
    }

    public static void WriteLoop(CodeWriter code, Recurrence recurrence)
    {
        int[] lags = [.. Enumerable.Range(2, recurrence.Order - 1).Reverse().Where(lag => recurrence.Taps[lag - 1] != 0)];
        bool addsOldTaps = lags.Length > MostTaps;
        lags = addsOldTaps ? [] : lags;
        string[] states = [.. StateNames.All(recurrence).Skip(1)];
        IEnumerable<string> rows = ((int[])[0, 1, .. lags, .. recurrence.Windows.Select(window => window.Length)]).Distinct()
            .Select(lag => $"v{lag} = Row({lag})")
            .Concat(states.Select((name, k) => $"{name}Row = State({k + 1})"));

        using (code.Block($"file sealed class EnsembleLoop(int paths, long seed, long firstPath)\n    : EnsembleSimulator(Constants.Process, paths, seed, firstPath, addsOldTaps: {(addsOldTaps ? "true" : "false")})"))
        using (SourceWriter.Advance(code, "SampleCursor x", "x"))
        {
            code.Line($"SampleCursor {string.Join(", ", rows)};");
            using (code.Block("for (nint i = 0, width = Width; i < width; i += 8)"))
            {
                code.Line($"T {string.Join(", ", states.Select(name => $"{name} = {Load($"{name}Row")}").Prepend($"last = {Load("v1")}"))};");
                WriteStep(code, recurrence, lags);
            }
        }

        code.Line();
    }

    private static void WriteStep(CodeWriter code, Recurrence recurrence, int[] lags)
    {
        var tails = StateNames.Tails(recurrence).ToList();
        Sums.OfBlocks(code, "next",
        [
            (1, Load("x")),
            .. lags.Select(lag => (recurrence.Taps[lag - 1], Load($"v{lag}"))),
            .. tails.Select(tail => (tail.Weight, tail.Name)),
            .. recurrence.Windows.Select((window, i) => (window.Weight, StateNames.Sum(i))),
            (recurrence.Taps[0], StateNames.Last),
        ]);
        for (int i = 0; i < recurrence.Windows.Length; i++)
            code.Line($"{StateNames.Sum(i)}.Minus({Load($"v{recurrence.Windows[i].Length}")}).Plus(next).Store({StateNames.Sum(i)}Row.At(i));");
        foreach ((string name, _, (double, string)[] next) in tails)
        {
            Sums.OfBlocks(code, $"{name}Next", next);
            code.Line($"{name}Next.Store({name}Row.At(i));");
        }

        code.Line("next.Store(v0.At(i));");
    }

    private static string Load(string row) => $"T.Load({row}.At(i))";
}
