namespace KernelGen.Tests;

/// <summary>One process for each way in which channels run.</summary>
internal static class ChannelProjects
{
    public const string Kaimal = """
        static double Kaimal(double omega) => 2 * 34.02 * Math.Pow(1 + 6 * 34.02 * omega / (2 * Math.PI), -5.0 / 3);
        static double Iec(double omega, double distance) => Math.Exp(-12 * distance * Math.Sqrt(Math.Pow(omega / (20 * Math.PI), 2) + Math.Pow(0.12 / 340.2, 2)));
        """;

    public const string AllKernels = """
        [MemoryProcess(0.01, Channels = 3, Damping = 1), Channel(2, Damping = 2, Sigma = 0.5), ChannelCorrelation(0.3)]
        [DeltaKernel(0.2, 0.505, From = 0, To = 1), StepKernel(-0.6, 0.7, From = 1, To = 2), StepKernel(0.3, 0.4)]
        [ExponentialKernel(1, 2, Frequency = 3, From = 2, To = 0), ExponentialKernel(-0.5, 1, From = 0, To = 2), TabulatedKernel(Values = new[] { 1, -2, 0.5 }, Spacing = 0.1, From = 2, To = 1)]
        """;

    public static readonly Dictionary<string, TestProject> All = new()
    {
        ["independent"] = TestProject.Of("[MemoryProcess(0.025, Channels = 3), StepKernel(4, 1)]"),
        ["stereo"] = TestProject.Of("[MemoryProcess(0.001, Channels = 2), PowerLawNoise(1, 0.001, Depth = 0.1), ChannelCorrelation(0.5)]"),
        ["many copies"] = TestProject.Of("[MemoryProcess(0.1, Channels = 131, Damping = 1), ChannelCorrelation(0.2)]"),
        ["network"] = TestProject.Of(AllKernels),
        ["long table"] = TestProject.Of("[MemoryProcess(0.01, Channels = 2, Damping = 1), TabulatedKernel(Values = new[] { 0.3, 0 }, Spacing = 3, From = 0, To = 1), DeltaKernel(0.2, 1, From = 1, To = 0)]"),
        ["field"] = TestProject.Of(
            "[MemoryProcess(0.05, Channels = 3), PrescribedSpectrum(Function = nameof(Kaimal), Depth = 60), Coherence(Function = nameof(F))]",
            Kaimal + "static double F(double omega, int i, int j) => Iec(omega, 10 * Math.Abs(i - j));"),
    };

    public static TheoryData<string> Names => new(All.Keys);
}
