using KernelGen.Numerics;
using static System.FormattableString;

namespace KernelGen.Tests;

/// <summary>A prescribed correlation for every pair of channels.</summary>
public class MatrixCorrelationTests
{
    // Channel 1 repeats channel 0 after 0.3, in other units, and has a noise of its own.
    private const string Echo = """
        static double C(double t, int i, int j) => i == j
            ? (i == 0 ? Math.Exp(-t) : 1e6 * (Math.Exp(-t) + Math.Exp(-3 * t)))
            : 1e3 * Math.Exp(-Math.Abs(t - 0.3 * (i - j)));
        """;

    [Theory]
    [InlineData("lag,c00,c01,c10,c11\n", true)]
    [InlineData("", true)]
    [InlineData("", false)]
    public void ATableOfAnAutoregressionGivesItBack(string titles, bool hasLags)
    {
        double[][] covariances = [.. Frames.Reference["var2"]!["covariance"]!.AsArray().Select(Frames.Numbers)];
        string table = titles + string.Concat(covariances.Take(4).Select((row, lag) => Invariant($"{(hasLags ? $"{lag}," : "")}{Declare.Numbers(row, ",")}\n")));
        GeneratorRun run = TestProject.Of("[MemoryProcess(1, Channels = 2), PrescribedCorrelation(File = \"c.csv\")]").WithFile("/app/c.csv", table).Run();
        GeneratedClass process = run.Class();
        for (int lag = 0; lag < covariances.Length; lag++)
            Close.All(covariances[lag], process.Channels.Covariance(lag).Entries(), 1e-11);
        Frames.StartWith(process.NewChannels(0), [0, 1, 2, 5], lag => covariances[lag]);
        Assert.Contains("up to lag 2,", run.Source);
    }

    [Fact]
    public void AFunctionIsMetAtEveryLagUpToTheDepth()
    {
        GeneratedClass process = TestProject.Of("[MemoryProcess(0.1, Channels = 2), PrescribedCorrelation(Function = nameof(C), Depth = 4)]", Echo).Run().Class();
        Func<double, int, int, double> function = process.Static<Func<double, int, int, double>>("C");
        double[,] Expected(int lag) => Matrices.Of(2, 2, (i, j) => function(0.1 * lag, i, j));
        for (int lag = 0; lag <= 40; lag++)
            Assert.InRange(Frames.Gap(Expected(lag).Entries(), process.Channels.Covariance(lag).Entries(), Expected(0)), 0, 1e-9);
        Frames.StartWith(process.NewChannels(0), [0, 3, 20], lag => Expected(lag).Entries());
    }

    [Fact]
    public void OneCurveIsSharedByAllChannels()
    {
        MultichannelModel model = TestProject.Of("[MemoryProcess(1, Channels = 2), PrescribedCorrelation(File = \"c.csv\"), ChannelCorrelation(0.5)]")
            .WithFile("/app/c.csv", "lag,c\n0,2\n1,1\n").Run().Class().Channels;
        Close.All([1, 0.5, 0.5, 1], model.Covariance(1).Entries(), 1e-12);
    }
}
