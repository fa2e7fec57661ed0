using System.Numerics;
using KernelGen.Numerics;
using static System.FormattableString;

namespace KernelGen.Tests;

/// <summary>Fields, against their targets at frequencies that no search has seen.</summary>
public class CoherenceTests
{
    private const string Grid = "static double F(double omega, int i, int j) => Iec(omega, 10 * Math.Sqrt(Math.Pow(i / Side - j / Side, 2) + Math.Pow(i % Side - j % Side, 2)));";
    private const string Diffuse = """
        static double S(double omega) => 1 / 16000.0;
        static double F(double omega, int i, int j) => Math.Sin(omega * 0.04 * (i - j) / 343) / (omega * 0.04 * (i - j) / 343);
        """;

    [Theory]
    [InlineData(2, 2)]
    [InlineData(25, 5)]
    public void WindIsWithinOnePercent(int points, int side) => AssertFollows(Wind(points, 600, $"const int Side = {side}; {Grid}"), "Kaimal", 1 / 600.0, 9);

    [Fact]
    [Trait("Speed", "Slow")]
    public void SoIsWindAtAHundredPoints() => WindIsWithinOnePercent(100, 10);

    [Fact]
    public void SoIsASpectrumThatDiffersWithHeight() => AssertFollows(
        Field(9, 0.05, 600, "S", $$"""
            {{ChannelProjects.Kaimal}} const int Side = 3; {{Grid}}
            static readonly double[] Heights = { 10, 35, 120 };
            static double S(double omega, int i) => 52.5 * Heights[i / 3] / (4 * Math.Log(Heights[i / 3] / 0.3)) / Math.Pow(1 + 33 * omega / (2 * Math.PI) * Heights[i / 3] / (4 * Math.Log(Heights[i / 3] / 0.3)), 5.0 / 3);
            """),
        "S",
        1 / 600.0,
        9);

    [Fact]
    public void SoIsAResonanceThatAllChannelsShare() => AssertFollows(
        Field(4, 0.05, 600, "S", $"{ChannelProjects.Kaimal} const int Side = 2; {Grid} static double S(double omega) => Kaimal(omega) + 0.01 / (Math.Pow(1 - omega * omega / 4, 2) + 1e-4 * omega * omega);"),
        "S",
        1 / 600.0,
        9);

    [Theory]
    [InlineData(2)]
    [InlineData(6)]
    public void SoIsADiffuseSoundField(int microphones)
    {
        GeneratedClass process = Field(microphones, 1 / 16000.0, 0.1, "S", Diffuse);
        AssertFollows(process, "S", 10, 7200);
        double[] expected = Frames.Reference["diffuse_pair"]!["crossCovariance"].Numbers();
        Close.All(expected, [.. expected.Select((_, lag) => process.Channels.Covariance(lag)[0, 1])], 0.01);
        Frames.StartWithTheirModel(process, [0, 1, 2, 5, 17], paths: 10_000);
    }

    [Fact]
    public void TheFirstFramesOfWindHaveTheReferenceCovariances()
    {
        GeneratedClass process = Wind(3, 60_000, "static readonly int[] Y = [0, 10, 40]; static double F(double omega, int i, int j) => Iec(omega, Math.Abs(Y[i] - Y[j]));");
        int[] lags = [.. Frames.Reference["kaimal_iec"]!["lags"].Numbers().Select(lag => (int)lag)];
        string[] distances = ["0", "10", "40"];
        for (int j = 0; j < 3; j++)
            Close.All(Frames.Reference["kaimal_iec"]!["covarianceByDistance"]![distances[j]].Numbers(), [.. lags.Select(lag => process.Channels.Covariance(lag)[0, j])], 0.01);
        Frames.StartWithTheirModel(process, lags[..4], paths: 10_000);
    }

    // Differences weigh the high frequencies, which hold too little of the variance to show in it.
    [Fact]
    public void TheStepsOfALongPathHaveTheCovarianceOfTheModel()
    {
        const int Size = 25, Count = 40_000;
        GeneratedClass process = Wind(Size, 600, $"const int Side = 5; {Grid}");
        double[] frames = process.NewChannels(1).Take(Count + 1);
        double[,] steps = Matrices.Of(Size, Count, (i, n) => frames[(n + 1) * Size + i] - frames[n * Size + i]), now = process.Channels.Covariance(0), next = process.Channels.Covariance(1);
        double[,] expected = Matrices.Of(Size, Size, (i, j) => 2 * now[i, j] - next[i, j] - next[j, i]);
        Assert.InRange(Frames.Gap(expected.Entries(), steps.Squared().Times(1.0 / Count).Entries(), expected), 0, 5 * Math.Sqrt(2.0 / Count));
    }

    [Fact]
    public void ATighterToleranceIsMetAndALooserOneIsCheaper()
    {
        MultichannelModel[] models = [.. ((double[])[0.001, 0.1]).Select(tolerance =>
        {
            var model = MultichannelModel.FromCoherence(3, Spectrum, Coherence, timeStep: 0.1, depth: 100, tolerance);
            AssertFollows(model, Spectrum, Coherence, 0.01, 4.5, tolerance);
            return model;
        })];
        Assert.True(((Channels.CoherentField)models[0].System).Chain.States > 1.5 * ((Channels.CoherentField)models[1].System).Chain.States);

        static double Spectrum(double omega, int i) => Math.Pow(100, i) / (1 + i + omega * omega);
        static double Coherence(double omega, int i, int j) => Math.Exp(-0.3 * omega * Math.Abs(i - j)) * ((i + j) % 2 == 0 ? 1 : -1);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public void SpectraMayUnderflowTogether(double growth)
    {
        double Spectrum(double omega, int i) => (1 + growth * i) * Math.Exp(-omega * omega);
        static double Coherence(double omega, int i, int j) => Math.Exp(-omega * Math.Abs(i - j));
        AssertFollows(MultichannelModel.FromCoherence(3, Spectrum, Coherence, timeStep: 0.05, depth: 100), Spectrum, Coherence, 0.01, 0.7, 0.01);
    }

    [Fact]
    public void ADepthThatWasSwappedWithTheTimeStepIsRefused() => Assert.Contains(
        "swapped", Assert.Throws<ArgumentException>("depth", () => MultichannelModel.FromCoherence(2, (_, _) => 1, (_, _, _) => 0.5, 600, 0.05)).Message);

    [Fact]
    public void SpectraOfTheirOwnGoWithACorrelationOfTheNoises()
    {
        GeneratedClass process = TestProject.Of(
            "[MemoryProcess(0.1, Channels = 2), PrescribedSpectrum(Function = nameof(S), Depth = 100), PowerLawNoise(0, 0.01, Depth = 100), ChannelCorrelation(0.6)]",
            "static double S(double omega, int i) => 1 / (1 + 8 * i + omega * omega);").Run().Class();
        AssertFollows(process.Channels, (omega, i) => 1 / (1 + 8 * i + omega * omega) + 0.005, (_, _, _) => 0.6, 0.01, 4.5, 0.01);
    }

    [Fact]
    public void VarianceScalesEveryChannel()
    {
        double[,] variance = new TestProject(ChannelProjects.All["field"].Sources[0].Text.Replace("Channels = 3", "Channels = 3, Variance = 4", StringComparison.Ordinal))
            .Run().Class().Channels.Covariance(0);
        Close.All([4, 4, 4], [variance[0, 0], variance[1, 1], variance[2, 2]], 1e-12);
    }

    private static GeneratedClass Wind(int points, double depth, string members) => Field(points, 0.05, depth, "Kaimal", ChannelProjects.Kaimal + members);

    private static GeneratedClass Field(int channels, double timeStep, double depth, string spectrum, string members) => TestProject.Of(
        Invariant($"[MemoryProcess({timeStep}, Channels = {channels}), PrescribedSpectrum(Function = \"{spectrum}\", Depth = {depth}), Coherence(Function = \"F\")]"), members).Run().Class();

    private static void AssertFollows(GeneratedClass process, string spectrum, double lowHertz, double highHertz)
    {
        bool differs = process.Type.GetMethod(spectrum, System.Reflection.BindingFlags.Static | System.Reflection.BindingFlags.NonPublic)!.GetParameters().Length == 2;
        Func<double, double>? shared = differs ? null : process.Static<Func<double, double>>(spectrum);
        AssertFollows(
            process.Channels,
            shared is null ? process.Static<Func<double, int, double>>(spectrum) : (omega, _) => shared(omega),
            process.Static<Func<double, int, int, double>>("F"),
            lowHertz,
            highHertz,
            tolerance: 0.01);
    }

    private static void AssertFollows(
        MultichannelModel model, Func<double, int, double> spectrum, Func<double, int, int, double> coherence, double lowHertz, double highHertz, double tolerance)
    {
        int points = model.Channels > 10 ? 151 : 1201;
        foreach (double omega in Enumerable.Range(0, points).Select(k => 2 * Math.PI * lowHertz * Math.Pow(highHertz / lowHertz, k / (points - 1.0))))
        {
            Complex[,] found = model.CrossSpectrum(omega);
            for (int i = 0; i < model.Channels; i++)
            {
                Close.Relative(spectrum(omega, i), found[i, i].Real, tolerance, "a spectrum");
                for (int j = 0; j < i; j++)
                    Assert.InRange((found[i, j] / Math.Sqrt(found[i, i].Real * found[j, j].Real) - coherence(omega, i, j)).Magnitude, 0, tolerance);
            }
        }
    }
}
