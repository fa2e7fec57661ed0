using System.Collections.Concurrent;
using KernelGen.Kernels;
using static System.FormattableString;

namespace KernelGen.Tests;

/// <summary>Declarations for tests to compile.</summary>
internal static class Declare
{
    private const string Rough = "static double K(double t) => Math.Sin(7823.3 * t) * 43758.5453 % 1;";

    /// <summary>One process for each loop and each way of combining them, with what its header must say.</summary>
    public static readonly Dictionary<string, (TestProject Project, string Loop)> Loops = new()
    {
        ["no memory"] = (TestProject.Of("[MemoryProcess(0.1, Damping = 500)]"), "unrolled, 4 "),
        ["delta"] = (TestProject.Of("[MemoryProcess(0.1), DeltaKernel(0.2, 0.3)]"), "unrolled, 11 "),
        ["delta below a step"] = (TestProject.Of("[MemoryProcess(0.1), DeltaKernel(0.003, 0.03)]"), "unrolled, 9 "),
        ["old delays"] = (TestProject.Of("[MemoryProcess(0.025), DeltaKernel(0.5, 0.8), DeltaKernel(0.2, 2.01)]"), "unrolled, 9 "),
        ["damped old delay"] = (TestProject.Of("[MemoryProcess(0.025, Damping = 3), DeltaKernel(1, 1.01)]"), "unrolled, 7 "),
        ["step"] = (TestProject.Of("[MemoryProcess(0.025), StepKernel(4, 1)]"), "unrolled, 18 "),
        ["long step"] = (TestProject.Of("[MemoryProcess(0.001), StepKernel(2, 1.2345)]"), "unrolled, 19 "),
        ["exponentials"] =
            (TestProject.Of("[MemoryProcess(0.05, Damping = 1), ExponentialKernel(1, 1), ExponentialKernel(2, 2, Frequency = 3), ExponentialKernel(1, 4)]"), "bank, sixteen steps at once, with 4 states"),
        ["two exponentials"] =
            (TestProject.Of("[MemoryProcess(0.05, Damping = 1), ExponentialKernel(1, 1), ExponentialKernel(2, 2, Frequency = 3)]"), "unrolled, 11 "),
        ["bank and others"] = (
            TestProject.Of("[MemoryProcess(0.01, Damping = 2), ExponentialKernel(1, 1, Frequency = 1), ExponentialKernel(2, 2, Frequency = 3), ExponentialKernel(1, 4), StepKernel(1, 0.3), DeltaKernel(0.2, 0.7)]"),
            "bank"),
        ["short table"] =
            (TestProject.Of("[MemoryProcess(0.01, Damping = 2), TabulatedKernel(Function = nameof(K), Depth = 0.16)]", Rough), "unrolled, 24 "),
        ["blocked"] =
            (TestProject.Of("[MemoryProcess(0.01, Damping = 2), TabulatedKernel(Function = nameof(K), Depth = 0.36), ExponentialKernel(1, 1)]", Rough), "blocked"),
        ["sparse"] =
            (TestProject.Of("[MemoryProcess(0.01, Damping = 2), DeltaKernel(0.3, 1), DeltaKernel(0.3, 2), DeltaKernel(0.3, 3.005), DeltaKernel(1, 9)]"), "Sparse far taps"),
        ["Fourier"] =
            (TestProject.Of("[MemoryProcess(0.01, Damping = 2), TabulatedKernel(Function = nameof(K), Depth = 7), StepKernel(1, 3)]", Rough), "partitioned FFT"),
        ["table and tail"] =
            (TestProject.Of("[MemoryProcess(0.01, Damping = 2), TabulatedKernel(Function = nameof(K), Depth = 15), ExponentialKernel(1, 1)]", Rough), "in blocks of 64"),
        ["short chain"] = (TestProject.Of("[MemoryProcess(0.1), PowerLawNoise(1, 1, Depth = 3)]"), "chain, sixteen steps at once"),
        ["long chain"] = (
            TestProject.Of(
                "[MemoryProcess(1), PowerLawNoise(1, 0.01, Depth = 1e5), PrescribedSpectrum(Function = nameof(S), Depth = 1e5)]",
                "static double S(double omega) => 1.3 + Math.Cos(11 * omega);"),
            "chain, sixteen steps at once"),
        ["prescribed"] =
            (TestProject.Of("[MemoryProcess(0.1), PrescribedCorrelation(Function = nameof(C), Depth = 20)]", "static double C(double t) => (1 - t) * Math.Exp(-1.1 * t);"), "partitioned FFT"),
    };

    private static readonly ConcurrentDictionary<string, Lazy<GeneratorRun>> Runs = new();

    public static TheoryData<string> LoopNames => new(Loops.Keys);

    /// <summary>The build of one of <see cref="Loops"/>, which all tests share.</summary>
    public static GeneratorRun Built(string name) => Runs.GetOrAdd(name, _ => new(Loops[name].Project.Run)).Value;

    public static string Attributes(MemoryModel model, double timeStep, Scheme scheme = Scheme.Trapezoid) =>
        Invariant($"[MemoryProcess({timeStep}, Damping = {model.Damping}, Sigma = {model.Sigma}, Scheme = Scheme.{scheme}, AllowNonStationary = true)]")
        + string.Concat(model.Kernels.Select(kernel => kernel switch
        {
            FormulaKernel { Arguments: [var amplitude, var rate, var frequency] } =>
                Invariant($"[ExponentialKernel({amplitude}, {rate}, Frequency = {frequency})]"),
            FormulaKernel formula => $"[{formula.Family.Name}Kernel({Numbers(formula.Arguments)})]",
            TabulatedMemory table =>
                Invariant($"[TabulatedKernel(Values = [{Numbers(table.Values)}], Spacing = {table.Spacing})]"),
            _ => throw new ArgumentException("Unknown kernel.", nameof(model)),
        }));

    public static string Numbers(IEnumerable<double> values, string separator = ", ") =>
        string.Join(separator, values.Select(value => Invariant($"{value}")));
}
