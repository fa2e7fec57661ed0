using static System.FormattableString;

namespace KernelGen.Tests;

/// <summary>Spectra over hertz, as engineers publish them.</summary>
public class SpectrumUnitTests
{
    [Theory]
    [InlineData("PerHertz", "G(f)")]
    [InlineData("PerRootHertz", "Math.Sqrt(G(f))")]
    [InlineData("Decibels", "10 * Math.Log10(G(f))")]
    [InlineData("Dbc", "10 * Math.Log10(G(f) / 2)")]
    public void AFunctionInEachUnitHasTheIntegralOfItsDensityAsItsVariance(string unit, string value)
    {
        DiscreteModel model = TestProject.Of(
            $"[MemoryProcess(0.01), PrescribedSpectrum(Function = nameof(S), Unit = SpectrumUnit.{unit}, Depth = 1)]",
            $"static double S(double f) => {value}; static double G(double f) => 3 / (1 + f * f / 25);").Run().Class().Discrete;

        Close.Relative(15 * Math.Atan(10), model.Variance, 1e-6);
    }

    [Fact]
    public void AMaskIsJoinedOnLogLogAxes()
    {
        // 20 dB a decade is 1e-6/f², so the variance is twice its integral. Between the rows the spectrum follows that law.
        const string Mask = "Offset (Hz),L(f) (dBc/Hz)\n1,-60\n10,-80\n100,-100\n1000,-120\n";
        DiscreteModel Of(string settings) => TestProject.Of($"[MemoryProcess(0.0005), PrescribedSpectrum(File = \"m.csv\", Unit = SpectrumUnit.Dbc, {settings})]")
            .WithFile("/app/m.csv", Mask).Run().Class(allowed: "KG019").Discrete;

        Close.Relative(2e-6 * 0.999, Of("Depth = 0.1").Variance, 1e-6);
        DiscreteModel approximated = Of("Depth = 1, Tolerance = 0.01, WhiteNoise = 0.001");
        foreach (double hertz in (double[])[3, 30, 300])
            Close.Relative(1e-6 / (hertz * hertz) + 0.001 * 2e-6 * 0.999 * 0.0005, approximated.Spectrum(2 * Math.PI * hertz), 0.01);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0.1, 1)]
    [InlineData(0.1, 2)]
    [Trait("Speed", "Slow")]
    public void AMaskThatBeginsInsideTheBandIsRefusedInHertzWithADepthThatWorks(double whiteNoise, int channels)
    {
        GeneratorRun With(double depth) => TestProject
            .Of(FormattableString.Invariant($"[MemoryProcess(0.0005, Channels = {channels}), PrescribedSpectrum(File = \"m.csv\", Unit = SpectrumUnit.Dbc, Depth = {depth}, Tolerance = 0.01, WhiteNoise = {whiteNoise})]")
                + (channels > 1 ? "[Coherence(Function = nameof(F))]" : ""), "static double F(double omega, int i, int j) => 0.5;")
            .WithFile("/app/m.csv", "Hz,dBc\n1,-60\n10,-90\n100,-110\n1000,-120\n").Run();

        string message = Assert.Single(With(10).Reported).GetMessage(System.Globalization.CultureInfo.InvariantCulture);

        Assert.Matches(@"from f = 1 Hz.* or shorten Depth to 0\.5\.", message);
        Assert.DoesNotMatch("WhiteNoise|ω", message);
        With(0.5).Clean("KG019");
    }

    [Fact]
    public void NextToAZeroTheLinesAreStraight()
    {
        DiscreteModel model = TestProject.Of("[MemoryProcess(0.01), PrescribedSpectrum(Values = [1, 2, 8, 0], Spacing = 10, Unit = SpectrumUnit.PerHertz, Depth = 0.3)]")
            .Run().Class(allowed: "KG019").Discrete;

        // A trapezium, the parabola f²/50 from 10 to 20 Hz, and a triangle.
        Close.Relative(15 + 7000 / 150.0 + 40, model.Variance, 1e-6);
    }

    [Fact]
    public void EachChannelOfAFieldHasItsDensity()
    {
        MultichannelModel model = TestProject.Of(
            "[MemoryProcess(0.05, Channels = 2), PrescribedSpectrum(Function = nameof(G), Unit = SpectrumUnit.PerHertz, Depth = 20), Coherence(Function = nameof(F))]",
            "static double G(double f, int i) => (1 + i) / (1 + f * f); static double F(double omega, int i, int j) => 1 / (1 + omega);").Run().Class().Channels;

        System.Numerics.Complex[,] spectra = model.CrossSpectrum(2 * Math.PI * 0.5);
        Close.Relative(0.4, spectra[0, 0].Real, 0.01);
        Close.Relative(0.8, spectra[1, 1].Real, 0.01);
        Close.Absolute(1 / (1 + Math.PI), spectra[0, 1].Real / Math.Sqrt(spectra[0, 0].Real * spectra[1, 1].Real), 0.01);
    }

    [Fact]
    public void CorrelatedChannelsShareATableOverHertz()
    {
        MultichannelModel model = TestProject.Of(
            "[MemoryProcess(0.01, Channels = 2), PrescribedSpectrum(Values = [3, 3], Spacing = 50, Unit = SpectrumUnit.PerRootHertz, Depth = 0.1), ChannelCorrelation(0.5)]").Run().Class().Channels;

        // A density of 9 over 50 Hz.
        Close.All([450, 225, 225, 450], [.. model.Covariance(0).Cast<double>()], 1e-6);
    }

    [Theory]
    [InlineData("Frequency (Hz),PSD", "", "Unit = SpectrumUnit.PerHertz")]
    [InlineData("f,ASD [V/√Hz]", "", "Unit = SpectrumUnit.PerRootHertz")]
    [InlineData("freq_hz,level_dB", "", "Unit = SpectrumUnit.Decibels")]
    [InlineData("Offset,dBc/Hz", "", "Unit = SpectrumUnit.Dbc")]
    [InlineData("Frequency (kHz),PSD", ", Unit = SpectrumUnit.PerHertz", "write them in hertz")]
    [InlineData("Frequency (Hz),PSD", ", Unit = SpectrumUnit.PerRadian", null)]
    [InlineData("Offset,L (dBc/Hz)", ", Unit = SpectrumUnit.Decibels", "set Unit = SpectrumUnit.Dbc")]
    [InlineData("Hz,ASD (g/√Hz)", ", Unit = SpectrumUnit.PerHertz", "set Unit = SpectrumUnit.PerRootHertz")]
    [InlineData("omega (rad/s),PSD", ", Unit = SpectrumUnit.PerHertz", "write them in hertz")]
    [InlineData("Offset (Hz),L (dB)", ", Unit = SpectrumUnit.Dbc", null)]
    [InlineData("f,PSD (g^2/Hz)", ", Unit = SpectrumUnit.PerRootHertz", "set Unit = SpectrumUnit.PerHertz")]
    [InlineData("f,PSD (g²/Hz)", ", Unit = SpectrumUnit.Decibels", "set Unit = SpectrumUnit.PerHertz")]
    [InlineData("f,PSD (dB re 1 g²/Hz)", ", Unit = SpectrumUnit.Decibels", null)]
    [InlineData("f (rpm),PSD", ", Unit = SpectrumUnit.PerHertz", "write them in hertz")]
    [InlineData("omega,feedback", "", null)]
    public void ATitleInAnotherUnitGetsAWarning(string titles, string unit, string? advice)
    {
        GeneratorRun run = TestProject.Of($"[MemoryProcess(1), PrescribedSpectrum(File = \"s.csv\", Depth = 4{unit})]").WithFile("/app/s.csv", $"{titles}\n0,1\n4,1\n").Run();

        Assert.Equal(advice is null ? [] : [("KG031", true)], run.Reported.Select(warning => (warning.Id, Invariant($"{warning}").Contains(advice ?? ""))));
    }
}
