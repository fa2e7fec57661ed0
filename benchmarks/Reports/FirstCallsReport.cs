using System.Globalization;
using System.Runtime;

namespace KernelGen.Benchmarks.Reports;

/// <summary>What the JIT costs a new program: before its first sample, and in any call after that.</summary>
internal static class FirstCallsReport
{
    public const string Child = "first-here";

    private const int Runs = 7, Calls = 2000, Length = 256;

    private static readonly double[] Doubles = new double[Length];
    private static readonly float[] Floats = new float[Length];

    // Each constructs its subject, and returns the calls that a user then makes.
    private static readonly (string Name, Func<Action[]> Create)[] Subjects =
    [
        ("delta", () => CallsOf(new Delta(1))),
        ("step", () => CallsOf(new Step(1))),
        ("exponential", () => CallsOf(new Exponential(1))),
        ("table200", () => CallsOf(new Table200(1))),
        ("table4096", () => CallsOf(new Table4096(1))),
        ("long memory", () => CallsOf(new Fractional252(1))),
        ("distribution", () => CallsOf(new NonlinearReport.Weibull(1))),
        ("response", () => CallsOf(new NonlinearReport.Implicit(1))),
        ("two copies", () => CallsOf(new Correlated2(1))),
        ("network", () => CallsOf(new CoupledPair(1))),
        ("`Ensemble`", () => [new Step.Ensemble(64, 1).Step]),
        ("`Stepper`", () => new Step.Stepper() is var stepper ? [() => stepper.Step(1)] : []),
    ];

    public static void Print()
    {
        Markdown.Table("A new program, in ms", "to the first sample", "most JIT in a later call");
        foreach ((string name, _) in Subjects)
        {
            double[][] runs = [.. Enumerable.Range(0, Runs).Select(_ => Shell.Run("dotnet", [Shell.Self, Child, name]).Split(' ').Select(Parse).ToArray())];
            Markdown.Row(name, [Timing.Median(runs.Select(run => run[0])), Timing.Median(runs.Select(run => run[1]))]);
        }

        static double Parse(string number) => double.Parse(number, CultureInfo.InvariantCulture);
    }

    /// <summary>It must be all that its process does.</summary>
    public static void PrintHere(string name)
    {
        Func<Action[]> create = Subjects.Single(subject => subject.Name == name).Create;
        Action[] calls = [];
        double most = 0, first = Timing.Seconds(() => most = JitIn((calls = create())[0]));
        for (int i = 0; i < Calls * calls.Length; i++)
            most = Math.Max(most, JitIn(calls[i % calls.Length]));
        Console.Write(FormattableString.Invariant($"{1e3 * first} {most}"));
    }

    private static double JitIn(Action call)
    {
        TimeSpan before = JitInfo.GetCompilationTime(currentThread: true);
        call();
        return (JitInfo.GetCompilationTime(currentThread: true) - before).TotalMilliseconds;
    }

    private static Action[] CallsOf(IMemoryProcess process) =>
        [() => process.Fill(Doubles), () => process.Next(), () => process.Fill(Floats), () => process.Fill(Doubles.AsSpan(3))];

    private static Action[] CallsOf(IMultichannelProcess process) =>
        [() => process.Fill(Doubles), () => process.Next(Doubles.AsSpan(0, process.Channels)), () => process.Fill(Floats)];
}
