using KernelGen.Tests.Recipes;

namespace KernelGen.Tests;

/// <summary>The recipes that are approximated.</summary>
public class LongRecipeTests
{
    public static string[] Checked => [nameof(Gyro), nameof(Oscillator), nameof(Clock), nameof(AudioPink), nameof(MainsHum), nameof(FractionalNoise)];

    // An Allan deviation from n blocks has a relative standard error below 1/√n.
    [Fact]
    public void TenHoursOfTheGyroFollowTheCurveOfIeee952()
    {
        // In °/h, for τ in hours.
        static double Curve(double tau) => Math.Sqrt(0.15 * 0.15 / tau + 2 * 2 + 3 * 3 * tau / 3);
        double[] samples = new double[200 * 36_000];
        new Gyro(seed: 1).Fill(samples);

        foreach (int steps in (int[])[1, 20, 200, 2000, 20_000, 200_000, 600_000])
        {
            double expected = Curve(steps * 0.005 / 3600) / 3600;
            Close.Relative(expected, Gyro.Discrete.AllanDeviation(steps), 0.005, $"the model at {steps} steps");
            Close.Relative(expected, TimeSeries.AllanDeviation(samples, steps), 0.005 + 3 / Math.Sqrt(samples.Length / steps), $"{steps} steps");
        }
    }

    [Fact]
    public void TheOscillatorHasItsAllanDeviation()
    {
        for (int tau = 1; tau <= 1e6; tau *= 10)
        {
            double variance = 1e-22 / tau + 2 * Math.Log(2) * 7e-25 + 2 * Math.PI * Math.PI / 3 * 1e-29 * tau;
            Close.Relative(Math.Sqrt(variance), Oscillator.Discrete.AllanDeviation(tau), 0.01, $"τ = {tau}");
        }
    }

    // Each term is the largest somewhere, or a fifth of the sum in the case of flicker phase noise.
    [Fact]
    public void TheClockHasTheAllanDeviationOfIeee1139()
    {
        const double Cutoff = 0.5;
        for (int tau = 1; tau <= 1e6; tau *= tau < 4 ? 2 : 4)
        {
            double phase = (3 * Cutoff * 2e-20 + (1.038 + 3 * Math.Log(2 * Math.PI * Cutoff * tau)) * 1e-21) / Math.Pow(2 * Math.PI * tau, 2);
            double frequency = 2e-23 / (2.0 * tau) + 2 * Math.Log(2) * 7e-27 + 2 * Math.PI * Math.PI / 3 * 1e-32 * tau;
            Close.Relative(Math.Sqrt(phase + frequency), Clock.Discrete.AllanDeviation(tau), 0.01, $"τ = {tau}");
        }
    }

    [Fact]
    public void AClockThatStartsAtRestHasNoOffset()
    {
        var clock = new Oscillator(0);
        double[] samples = new double[100];
        double squares = 0;
        for (int seed = 0; seed < 200; seed++)
        {
            clock.Continue([], seed);
            clock.Fill(samples);
            squares += Math.Pow(samples.Average(), 2) / 200;
        }

        // White noise gives the mean of 100 samples the variance 1e-24, and a stationary start would give over 1e-21.
        Assert.InRange(squares, 0.7e-24, 4e-24);
        Assert.True(Oscillator.Discrete.Variance > 1e-21);
    }

    [Fact]
    public void AudioPinkAndMainsHumHaveTheirSpectra()
    {
        // The samples of e^(−t/2)·cos(Ωt) have two Poisson kernels as their spectrum.
        static double Line(double omega, double hertz, double rms) => 0.001 * rms * rms * ((double[])[-1, 1]).Average(
            sign => Math.Sinh(0.0005) / (Math.Cosh(0.0005) - Math.Cos(0.001 * (omega + sign * 2 * Math.PI * hertz))));
        static double Hum(double omega) => 0.5e-12 + Line(omega, 50, 20e-6) + Line(omega, 150, 5e-6);

        Spectra.Follows(omega => 0.001 * Math.PI / omega, AudioPink.Discrete, 0.1);
        Spectra.Follows(Hum, MainsHum.Discrete, 100);
        Close.Relative(Hum(100 * Math.PI), MainsHum.Discrete.Spectrum(100 * Math.PI), 0.01);
    }

    [Fact]
    public void FractionalNoiseHasItsCorrelationAndTheVarianceOfItsSums()
    {
        Close.All([.. Enumerable.Range(0, 4097).Select(lag => Targets.FractionalNoise(0.8, lag))], FractionalNoise.Discrete.Autocovariance(4096), 0.01);
        for (double count = 1; count <= 1e7; count *= 10)
            Close.Relative(Math.Pow(count, 1.6), Spectra.SumVariance(FractionalNoise.Discrete, count), 0.01, $"sums of {count}");

        Summary sums = new MonteCarlo(() => new FractionalNoise(0)) { Paths = 4000, Steps = 1000, Seed = 1 }.Measure(path => Math.Pow(path.ToArray().Sum(), 2));
        Close.Absolute(Math.Pow(1000, 1.6), sums.Mean, 4.5 * sums.StandardError);
    }
}
