using System.Numerics;
using KernelGen.Tests.Recipes;

namespace KernelGen.Tests;

/// <summary>The recipes of several channels, against the formulas that their page gives.</summary>
public class ChannelRecipeTests
{
    public static readonly string[] Checked = [nameof(StereoPink), nameof(IecWind), nameof(DiffuseNoise), nameof(Populations)];

    [Fact]
    public void StereoNoiseIsPinkAndHalfCorrelated() =>
        AssertFollows(new StereoPink(1), StereoPink.Discrete, 10, 21_600, f => 0.001 / f, (_, _, _) => 0.5);

    [Fact]
    public void TheWindHasTheSpectrumAndCoherenceOfTheStandard() => AssertFollows(
        new IecWind(1),
        IecWind.Discrete,
        1 / 3600.0,
        9,
        f => 1.834 * 1.834 * 4 * 34.02 / Math.Pow(1 + 6 * f * 34.02, 5.0 / 3),
        (f, i, j) => Math.Exp(-12 * 20 * double.Hypot(i / 5 - j / 5, i % 5 - j % 5) * double.Hypot(f / 10, 0.12 / 340.2)));

    [Fact]
    public void TheSoundIsDiffuse()
    {
        Complex[] places = [0, 0.04, 0.12, new(0.04, 0.06)];
        AssertFollows(
            new DiffuseNoise(1), DiffuseNoise.Discrete, 10, 7200, _ => 1 / 8000.0, (f, i, j) => SpecialFunctions.SphericalBesselJ(0, 2 * Math.PI * f * (places[i] - places[j]).Magnitude / 343));
    }

    [Fact]
    public void ThePopulationsFollowTheirEquations()
    {
        foreach (double omega in (double[])[0, 0.4, 0.8, 2])
        {
            Complex own = new(1, omega), toX = -Complex.FromPolarCoordinates(1, -0.5 * omega), toY = Complex.FromPolarCoordinates(1, -1.5 * omega);
            Complex cross = (own * Complex.Conjugate(toY) + 0.25 * toX * Complex.Conjugate(own)) / Math.Pow((own * own - toX * toY).Magnitude, 2);
            Assert.InRange((Populations.Discrete.CrossSpectrum(omega)[0, 1] / cross - 1).Magnitude, 0, 0.005);
        }

        Assert.InRange(Populations.Characteristic(new(0.15564736719290773, 0.8076262515886233)).Magnitude, 0, 1e-12);
        AssertStepsHaveTheModelsCovariance(new Populations(1), Populations.Discrete);
    }

    private static void AssertFollows(
        IMultichannelProcess process, MultichannelModel model, double low, double high, Func<double, double> perHertz, Func<double, int, int, double> coherence)
    {
        foreach (double f in Enumerable.Range(0, 200).Select(k => low * Math.Pow(high / low, k / 199.0)))
        {
            Complex[,] spectrum = model.CrossSpectrum(2 * Math.PI * f);
            for (int i = 0; i < model.Channels; i++)
            {
                Close.Relative(perHertz(f), 2 * spectrum[i, i].Real, 0.01, "a spectrum");
                for (int j = 0; j < i; j++)
                    Assert.InRange((spectrum[i, j] / Math.Sqrt(spectrum[i, i].Real * spectrum[j, j].Real) - coherence(f, i, j)).Magnitude, 0, 0.01);
            }
        }

        AssertStepsHaveTheModelsCovariance(process, model);
    }

    // The differences of successive frames have little memory, so the standard error of a mean product is below √(3/count).
    private static void AssertStepsHaveTheModelsCovariance(IMultichannelProcess process, MultichannelModel model)
    {
        const int Count = 100_000;
        int size = process.Channels;
        double[] frames = new double[(Count + 1) * size];
        process.Fill(frames);
        double[,] now = model.Covariance(0), next = model.Covariance(1);
        double Step(int n, int channel) => frames[(n + 1) * size + channel] - frames[n * size + channel];
        for (int j = 0; j < 2; j++)
        {
            double found = Enumerable.Range(0, Count).Average(n => Step(n, 0) * Step(n, j));
            Close.Absolute(2 * now[0, j] - next[0, j] - next[j, 0], found, 4.5 * Math.Sqrt(3.0 / Count) * 2 * (now[0, 0] - next[0, 0]));
        }
    }
}
