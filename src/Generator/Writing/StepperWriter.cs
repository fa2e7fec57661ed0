using KernelGen.Discrete;
using static KernelGen.Generator.Writing.Text;

namespace KernelGen.Generator.Writing;

/// <summary>Writes <c>Stepper</c>: one step of the recurrence, with the newest value last so that the rest overlaps.</summary>
internal static class StepperWriter
{
    private const string Memory = "global::KernelGen.StepperMemory";

    // With more taps than this, those beyond NearLags are summed eight steps at a time.
    private const int MostTaps = 20, NearLags = 8, LongestChain = 4;

    public static void Write(CodeWriter code, Recurrence recurrence)
    {
        string[] names = StateNames.All(recurrence);
        int firstSum = 1 + recurrence.TailStates;
        bool sumsOldTaps = recurrence.Taps.Count(tap => tap != 0) > MostTaps, keepsPast = recurrence.Order > 1;
        string LoadSums() => string.Join(
            " ", names.Skip(firstSum).Select((name, i) => $"_{name} = _memory.States[{firstSum + i}] - _last;"));

        using (Members.Stepper.Open(code))
        {
            code.Line($"private readonly {Memory} _memory = new({SourceWriter.Own}Constants.Process, sumsOldTaps: {(sumsOldTaps ? "true" : "false")});");
            code.Line($"private double {string.Join(", ", names.Select(name => $"_{name}"))};{(names.Length > firstSum ? " // The sums leave out the newest value." : "")}");
            if (keepsPast)
                code.Line("private readonly double[] _values;\nprivate nint _position, _due;");
            using (Members.NewStepper.Open(code))
                code.Line($"{(keepsPast ? "_values = _memory.Values;\n" : "")}Reset(default);");
            Members.Value.Write(code, "_last");

            using (Members.Step.Open(code, "[global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]"))
                WriteStep(code, recurrence, keepsPast, sumsOldTaps);

            using (Members.ResetHistory.Open(code))
            {
                code.Line(keepsPast ? "_position = _memory.Reset(history);\n_due = _memory.Due;" : "_memory.Reset(history);");
                code.Line(string.Join(" ", names.Take(firstSum).Select((name, k) => $"_{name} = _memory.States[{k}];")));
                if (names.Length > firstSum)
                    code.Line(LoadSums());
            }

            if (!keepsPast)
                return;
            using (code.Block("\nprivate nint Turn()"))
            {
                code.Line(names.Length > firstSum
                    ? $"nint position = _memory.Turn(out bool slid);\nif (slid) {{ {LoadSums()} }}"
                    : "nint position = _memory.Turn(out _);");
                code.Line("_due = _memory.Due;\nreturn position;");
            }
        }
    }

    private static void WriteStep(CodeWriter code, Recurrence recurrence, bool keepsPast, bool sumsOldTaps)
    {
        if (keepsPast)
            code.Line($"nint n = _position;\nif (n >= _due) n = Turn();\n_position = n + 1;\nglobal::KernelGen.SampleCursor v = {Memory}.At(_values, n);");
        code.Line($"double {string.Join(", ", StateNames.All(recurrence).Select(name => $"{name} = _{name}"))};");

        (double Factor, string Value)[] past =
        [
            (sumsOldTaps ? 1 : 0, "v[0]"),
            .. Enumerable.Range(2, (sumsOldTaps ? NearLags : recurrence.Order) - 1).Reverse()
                .Where(lag => recurrence.Taps[lag - 1] != 0).Select(lag => (recurrence.Taps[lag - 1], $"v[{Whole(-lag)}]")),
        ];

        // One long chain of sums would keep the processor waiting.
        for (int part = 1; past.Length > LongestChain + 1; part++)
        {
            Sums.OfNumbers(code, $"older{part}", past.Take(LongestChain));
            past = [.. past.Skip(LongestChain).Take(past.Length - LongestChain - 1), (1, $"older{part}"), past[past.Length - 1]];
        }

        var tails = StateNames.Tails(recurrence).ToList();
        Sums.OfNumbers(code, "next",
        [
            (recurrence.ForceGain, "force"),
            (recurrence.Innovation, "noise"),
            .. past,
            .. tails.Select(tail => (tail.Weight, tail.Name)),
            .. recurrence.Windows.Select((window, i) => (window.Weight, StateNames.Sum(i))),
            (recurrence.Finite[0], StateNames.Last),
        ]);

        // First of the stores, because the next step waits for it.
        code.Line("_last = next;");
        foreach ((string name, _, (double, string)[] next) in tails)
        {
            Sums.OfNumbers(code, $"{name}Next", next);
            code.Line($"_{name} = {name}Next;");
        }

        for (int i = 0; i < recurrence.Windows.Length; i++)
            code.Line($"_{StateNames.Sum(i)} = {StateNames.Sum(i)} - v[{Whole(-recurrence.Windows[i].Length)}] + last;");
        code.Line(keepsPast ? "return v[0] = next;" : "return next;");
    }
}
