namespace KernelGen.Tests.Tool;

public class SpectrumUnitTests : ToolTest
{
    private const string Analyze = "analyze --dt 0.0002 --depth 0.05 --spectrum";

    private string Profile => Save("profile.csv", "Frequency (Hz),ASD (g²/Hz)\n20,0.01\n80,0.04\n350,0.04\n2000,0.007\n");

    [Fact]
    public void AVibrationProfileHasItsRms()
    {
        double variance = (double)Json(Analyze, Profile, "--spectrum-unit", "per-hertz")["variance"]!;

        // It rises as f, is level, and falls as 1/f.
        Close.Relative(1.5 + 10.8 + 14 * Math.Log(2000 / 350.0), variance, 1e-6);
        Assert.Equal(6.06, Math.Sqrt(variance), 2);
    }

    // G = 2e-8·(10/f)² from 10 Hz to 1 MHz. At the first depth half of its power lies below the band, and at the second none does.
    [Theory]
    [InlineData("0.05")]
    [InlineData("0.1")]
    public void AnApproximatedMaskKeepsItsIntegral(string depth) => Close.Relative(
        2e-7 * (1 - 1e-5),
        (double)Json($"analyze --dt 5e-7 --depth {depth} --tolerance 0.02 --spectrum-unit dbc --spectrum", Save("mask.csv", "10 -80\n1e6 -180\n"))["variance"]!,
        0.02);

    [Fact]
    public void AMaskThatEndsWithinTheBandIsToldADepthThatWorks()
    {
        string mask = Save("mask.csv", "10 -80\n1e6 -180\n");

        Refused("shorten --depth to 0.05.", "analyze --dt 5e-7 --depth 1 --spectrum-unit dbc --spectrum", mask);
        Succeed("analyze --dt 5e-7 --depth 0.05 --spectrum-unit dbc --spectrum", mask);
    }

    [Fact]
    public void ATitleInHertzOrDecibelsNamesTheOption()
    {
        Assert.Contains("Set --spectrum-unit per-hertz", Warnings(Json(Analyze, Profile)));
        Refused("Set --spectrum-unit dbc", Analyze, Save("mask.csv", "Offset,L (dBc/Hz)\n10,-80\n100,-100\n"));
    }

    [Fact]
    public void ValuesThatTheUnitCannotHaveAreRefused()
    {
        Refused("is -1 at f = 100 Hz", Analyze, Save("a.csv", "10,1\n100,-1\n"), "--spectrum-unit", "per-root-hertz");
        Refused("overflows", Analyze, Save("b.csv", "10 1\n100 5000\n"), "--spectrum-unit", "db");
        Refused("the Nyquist frequency, 2500 Hz", Analyze, Save("c.csv", "3000 1\n4000 1\n"), "--spectrum-unit", "per-hertz");
        Refused("--spectrum-unit goes with --spectrum", "analyze --damping 1 --spectrum-unit db");
    }
}
