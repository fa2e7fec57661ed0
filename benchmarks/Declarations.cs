namespace KernelGen.Benchmarks;

/// <summary>Source text for the reports that time the generator.</summary>
internal static class Declarations
{
    public const string Delta = "[KernelGen.MemoryProcess(0.025), KernelGen.DeltaKernel(1, 1)] partial class P;";
    public const string Step = "[KernelGen.MemoryProcess(0.025), KernelGen.StepKernel(4, 1)] partial class P;";
    public const string Memoryless = "[KernelGen.MemoryProcess(0.01, Damping = 1)] partial class P;";
    public const string NineDecades = "[KernelGen.MemoryProcess(0.01), KernelGen.PowerLawNoise(1, 1, Depth = 2.3e7)] partial class P;";

    public const string Gyroscope = """
        [KernelGen.MemoryProcess(0.005), KernelGen.SensorNoise(Density = 3e-3, BiasInstability = 1e-3, RandomWalk = 2e-5, Depth = 1e6)]
        partial class P;
        """;

    public const string LongKernel = """
        [KernelGen.MemoryProcess(0.01), KernelGen.TabulatedKernel(Function = nameof(K), Depth = 2.3e7)]
        partial class P { static double K(double t) => 1 / System.Math.Sqrt(1 + t); }
        """;

    public const string Wind = """
        [KernelGen.MemoryProcess(0.05, Channels = 100), KernelGen.PrescribedSpectrum(Function = nameof(S), Depth = 600), KernelGen.Coherence(Function = nameof(F))]
        partial class P
        {
            static double S(double omega) => 68.04 * System.Math.Pow(1 + 204.12 * omega / (2 * System.Math.PI), -5.0 / 3);
            static double F(double omega, int i, int j) =>
                System.Math.Exp(-120 * double.Hypot(i / 10 - j / 10, i % 10 - j % 10) * double.Hypot(omega / (20 * System.Math.PI), 0.12 / 340.2));
        }
        """;

    /// <summary>Different processes, with each kind of kernel in turn.</summary>
    public static IEnumerable<string> Many(int count) => Enumerable.Range(0, count).Select(i =>
    {
        double size = 0.5 + 0.002 * i;
        string kernel = (i % 4) switch
        {
            0 => $"DeltaKernel({size}, 1)",
            1 => $"StepKernel({3 * size}, 1)",
            2 => $"ExponentialKernel({size}, 0.5)",
            _ => $"TabulatedKernel(Values = [{size}, 1, 0.5, 0], Spacing = 0.1)",
        };
        return $"[KernelGen.MemoryProcess(0.025, Damping = 0.5), KernelGen.{kernel}] partial class P{i};";
    });

    /// <summary>A correlation with a power-law tail, which needs every tap.</summary>
    public static string Prescribed(int lags) => $$"""
        [KernelGen.MemoryProcess(1), KernelGen.PrescribedCorrelation(Function = nameof(C), Depth = {{lags}})]
        partial class P { static double C(double t) => System.Math.Pow(1 + t, -0.7); }
        """;

    public static string Table(int lags) => $$"""
        [KernelGen.MemoryProcess(0.01, Damping = 10), KernelGen.TabulatedKernel(Function = nameof(K), Depth = {{lags}} * 0.01)]
        partial class P { static double K(double t) => 800.0 / {{lags}} * System.Math.Abs(System.Math.Sin(7823.3 * t) * 43758.5453 % 1); }
        """;
}
