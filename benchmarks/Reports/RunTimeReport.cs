using System.Diagnostics;
using KernelGen.Benchmarks.Embedded;

namespace KernelGen.Benchmarks.Reports;

/// <summary>Ensembles of run-time models, saved games, forecasts and filled gaps.</summary>
internal static partial class RunTimeReport
{
    private const int Channels = 24_576, Structs = 100_000;

    public static void Print()
    {
        PrintEnsembles();
        PrintSaving();
        PrintFiltering();
    }

    private static void PrintEnsembles()
    {
        DiscreteModel model = new SensorModel(2.5e-3, 8.4e-4, 1.4e-5).Discretize(0.005, 1e6);
        Func<Action>[] makers = [() => new Sensor.Ensemble(Channels, 1).Step, () => model.CreateEnsemble(Channels, 1).Step];
        Action[] steps = [.. makers.Select(make => make())];
        double[] times = Timing.Nanoseconds(steps);
        Markdown.Table($"An ensemble of {Channels:N0} gyroscopes", "generated", "`CreateEnsemble`");
        Markdown.Row("memory, MB", makers.Select(make => Megabytes(() => make())));
        Markdown.Row("ns a sample", times.Select(time => time / Channels));
        Markdown.Row("times the generated one", times.Select(time => time / times[0]), "×");
        Markdown.Row("slowest of 2,048 steps over the median", steps.Select(SlowestOverMedian), "×");
    }

    private static void PrintSaving()
    {
        Gust[] gusts = [.. Enumerable.Range(0, Structs).Select(i => new Gust(1, i))];
        SensorValue[] sensors = [.. Enumerable.Range(0, Structs).Select(i => new SensorValue(1, i))];
        byte[] savedGusts = [], savedSensors = [];
        Markdown.Table($"{Structs:N0} structs", "Ornstein–Uhlenbeck", "gyroscope");
        Row("`SaveAll`, first call, ms", 1, () => savedGusts = Gust.SaveAll(gusts), () => savedSensors = SensorValue.SaveAll(sensors));
        Row("`SaveAll`, ms", 9, () => Gust.SaveAll(gusts), () => SensorValue.SaveAll(sensors));
        Row("`RestoreAll`, ms", 9, () => Gust.RestoreAll(savedGusts), () => SensorValue.RestoreAll(savedSensors));
        Row("`AdoptAll` of the other's state, ms", 3, () => Gust.AdoptAll(savedSensors), () => SensorValue.AdoptAll(savedGusts));
        Markdown.Row("saved, MB", [savedGusts.Length / 1e6, savedSensors.Length / 1e6]);
    }

    private static void PrintFiltering()
    {
        Markdown.Table("With 5% gaps, µs a value", "step kernel", "table200", "gyroscope");
        DiscreteModel[] models = [Step.Discrete, Table200.Discrete, Sensor.Discrete];
        foreach (int length in (int[])[100_000, 1_000_000])
        {
            double[][] series = [.. models.Select(model => WithGaps(model, length))];
            double PerValue(Action work) => Timing.Fastest(2, () => Timing.Seconds(work))[0] * 1e6 / length;
            Markdown.Row($"`Forecast` from {length:N0} values", models.Select((model, i) => PerValue(() => model.Forecast(series[i], 100))));
            Markdown.Row($"`FillGaps` in {length:N0} values", models.Select((model, i) => PerValue(() => model.FillGaps(series[i].ToArray(), 1))));
        }
    }

    private static double[] WithGaps(DiscreteModel model, int length)
    {
        (IMemoryProcess process, Random random) = (model.CreateSimulator(1), new(1));
        return [.. Enumerable.Range(0, length).Select(_ => process.Next() + (random.Next(20) == 0 ? double.NaN : 0))];
    }

    private static void Row(string label, int rounds, params Action[] actions) =>
        Markdown.Row(label, actions.Select(action => 1e3 * Timing.Medians(rounds, () => Timing.Seconds(action))[0]));

    private static double Megabytes(Action action)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        action();
        return (GC.GetAllocatedBytesForCurrentThread() - before) / 1e6;
    }

    // The work repeats with the number of the step, while interruptions by the system do not. So each step counts with its fastest of five runs.
    private static double SlowestOverMedian(Action step)
    {
        double[] fastest = [.. Enumerable.Repeat(double.MaxValue, 2048)];
        for (int n = 0; n < 5 * fastest.Length; n++)
        {
            long start = Stopwatch.GetTimestamp();
            step();
            fastest[n % fastest.Length] = Math.Min(fastest[n % fastest.Length], Stopwatch.GetTimestamp() - start);
        }

        return fastest.Max() / Timing.Median(fastest);
    }

    [MemoryProcess(0.005), SensorNoise(Density = 2.5e-3, BiasInstability = 8.4e-4, RandomWalk = 1.4e-5, Depth = 1e6)]
    private sealed partial class Sensor;

    [MemoryProcess(0.02), SensorNoise(Density = 2.5e-3, BiasInstability = 8.4e-4, RandomWalk = 1.4e-5, Depth = 1e6)]
    private partial struct SensorValue;
}
