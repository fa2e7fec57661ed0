using KernelGen.Chains;
using KernelGen.Discrete;
using KernelGen.Generator.Writing;
using static KernelGen.Messages.Text;

namespace KernelGen.Generator.Backends;

/// <summary>Writes the recurrence as data, with the law that its paths start from.</summary>
internal static class ConstantsWriter
{
    private const int MostListedTaps = 8;

    public static void Write(CodeWriter code, ProcessPlan plan, TableSet tables)
    {
        string process = plan.Filter is Chain chain ? Of(chain, tables) : Of(plan.Recurrence, (RecurrenceLaw?)plan.Start, tables);
        string within = plan.Discrete.Leeway is not { } leeway ? ""
            : $"\n    .Within(tolerance: {Literal(leeway.Tolerance)}, lowest: {Literal(leeway.Lowest)}, floor: {Literal(leeway.Floor)}, isRescaled: {Literal(leeway.IsRescaled)})";
        using (SourceFile.OwnType(code, "static class Constants", "The recurrence, and the stationary law that its paths start from."))
            code.Line($"public static readonly CompiledProcess Process = {process}{within};");
    }

    private static string Of(Chain chain, TableSet tables) => $"""
        CompiledProcess.OfChain(
            timeStep: {Literal(chain.TimeStep)},
            innovation: {Literal(chain.Innovation)},
            corners: {tables.Add("Corners", [.. chain.Poles.Select(pole => pole.Corner)])},
            dampings: {tables.Add("Dampings", [.. chain.Poles.Select(pole => pole.Damping ?? 0)])},
            weights: {tables.Add("Weights", chain.Weights)})
        """;

    private static string Of(Recurrence recurrence, RecurrenceLaw? start, TableSet tables)
    {
        IEnumerable<string> tails = recurrence.Tails.Select(tail =>
            $"(new Complex({Literals([tail.Weight.Real, tail.Weight.Imaginary])}), new Complex({Literals([tail.Ratio.Real, tail.Ratio.Imaginary])}))");
        return $"""
            new CompiledProcess(
                timeStep: {Literal(recurrence.TimeStep)},
                innovation: {Literal(recurrence.Innovation)},
                forceGain: {Literal(recurrence.ForceGain)},
                taps: {Taps(recurrence, tables)},
                windows: {Array("(int, double)", recurrence.Windows.Select(window => $"({window.Length}, {Literal(window.Weight)})"))},
                tails: {Array("(Complex, Complex)", tails)},
                start: {(start is null ? "null" : Start(start.Lattice, tables))})
            """;
    }

    private static string Taps(Recurrence recurrence, TableSet tables)
    {
        int[] lags = [.. Enumerable.Range(1, recurrence.Order).Where(lag => recurrence.Taps[lag - 1] != 0)];
        return lags.Length <= MostListedTaps && 2 * lags.Length < recurrence.Order
            ? $"CompiledProcess.Sparse({Array("(int, double)", lags.Select(lag => $"({lag}, {Literal(recurrence.Taps[lag - 1])})"))})"
            : tables.Add("Taps", recurrence.Taps);
    }

    private static string Array(string type, IEnumerable<string> items) => $"new {type}[] {{{string.Join(",", items.Select(item => " " + item))} }}";

    private static string Start(Lattice start, TableSet tables) => $"""
        new StationaryStart(
                factor: {tables.Add("StartFactor", start.Core.Factor)},
                step: {tables.Add("StartStep", start.Core.Step)},
                output: {tables.Add("StartOutput", start.Core.Output)},
                backward: {tables.Add("StartBackward", start.Core.Backward)},
                backwardGain: {Literal(start.Core.BackwardGain)},
                reflections: {tables.Add("Reflections", start.Reflections)})
        """;
}
