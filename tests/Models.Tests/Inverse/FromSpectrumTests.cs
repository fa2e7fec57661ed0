using KernelGen.Inverse;
using KernelGen.Numerics;
using MathNet.Numerics;

namespace KernelGen.Tests.Inverse;

public class FromSpectrumTests
{
    // The quadrature is held to the closed form out to twice the depth, and the model up to the depth.
    private static void Matches(Func<double, double> correlation, Prescription found, double tolerance)
    {
        double[] integrated = [found.Target[0] / (1 + found.AddedWhiteNoise), .. found.Target.Skip(1), .. found.Beyond];
        double[] exact = [.. integrated.Select((_, lag) => correlation(lag * new DiscreteModel(found).TimeStep))];
        Close.All(exact, integrated, tolerance * exact[0]);
        Close.All(exact.AsSpan(0, found.Target.Length), new DiscreteModel(found).Autocovariance(found.Target.Length - 1), 1e-6 * exact[0]);
    }

    private static double Band(double low, double high, double t) =>
        (t == 0 ? high - low : 2 * Math.Cos((high + low) * t / 2) * Math.Sin((high - low) * t / 2) / t) / Math.PI;

    private static string Refusal(Func<double, double> spectrum, double timeStep = 0.1, double depth = 1) =>
        Assert.Throws<ArgumentException>(() => DiscreteModel.FromSpectrum(spectrum, timeStep, depth)).Message;

    [Theory]
    [InlineData(0.1, 0.1)]
    [InlineData(1e-6, 1e-9)]
    [InlineData(1e-3, 3e7)]
    public void TheSpectrumOfASampledExponentialCostsOneTap(double decay, double timeStep)
    {
        double ratio = Math.Exp(-decay), gap = 1 - ratio;
        double Spectrum(double omega) =>
            timeStep * gap * (1 + ratio) / (gap * gap + 4 * ratio * Math.Pow(Math.Sin(omega * timeStep / 2), 2));

        Prescription found = new Prescriber(timeStep).FromSpectrum(Spectrum, 500 * timeStep);

        Matches(t => Math.Pow(ratio, t / timeStep), found, 1e-12);
        Assert.Equal(1, new DiscreteModel(found).Recurrence.Order);
        Assert.InRange(found.Departure(found.Beyond), 0, 1e-10);
    }

    [Fact]
    public void BandLimitsMayFallAnywhere() =>
        Gen.Select(RandomModels.Between(-12, 3), RandomModels.Between(-5, 2)).ForAll(20, band =>
        {
            double low = Math.Exp(band.Item1), high = low * (1 + Math.Exp(band.Item2));
            Prescription found = new Prescriber(0.1).FromSpectrum(omega => omega > low && omega < high ? 1 : 0, 20);

            Matches(t => Band(low, Math.Min(high, Math.PI / 0.1), t), found, 1e-10);
        });

    [Theory]
    [InlineData(7.3, 1e-3)]
    [InlineData(1e-3, 1e-6)]
    public void FindsANarrowPeakOnAFloor(double centre, double width)
    {
        double Spectrum(double omega) => 0.1 + Math.Sqrt(Math.PI / 2) / width * Math.Exp(-Math.Pow((omega - centre) / width, 2) / 2);

        Matches(
            t => (t == 0 ? 1 : 0) + Math.Cos(centre * t) * Math.Exp(-width * width * t * t / 2),
            new Prescriber(0.1).FromSpectrum(Spectrum, 30),
            1e-10);
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(0.4)]
    [InlineData(0.499)]
    [InlineData(-0.3)]
    public void IntegratesAPowerLawAtZero(double d)
    {
        // Fractionally integrated noise (Hosking, Biometrika 68, 1981).
        double variance = SpecialFunctions.Gamma(1 - 2 * d) / Math.Pow(SpecialFunctions.Gamma(1 - d), 2);
        double Correlation(double lag) => Enumerable.Range(1, (int)lag).Aggregate(variance, (c, k) => c * (k - 1 + d) / (k - d));

        Matches(Correlation, new Prescriber(1).FromSpectrum(omega => Math.Pow(2 * Math.Sin(omega / 2), -2 * d), 300), 1e-9);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(Math.PI / 0.1 / 4)]
    public void IntegratesThePoleAtTheEdgeOfADopplerSpectrum(double edge) => Matches(
        t => SpecialFunctions.BesselJ(0, edge * t),
        new Prescriber(0.1).FromSpectrum(omega => omega <= edge ? 2 / Math.Sqrt(edge * edge - omega * omega) : 0, 20),
        1e-7);

    [Fact]
    public void CallsTheFunctionABoundedNumberOfTimes()
    {
        var random = new Random(1);
        int calls = 0;
        double Counted(double value)
        {
            calls++;
            return value;
        }

        DiscreteModel.FromSpectrum(omega => Counted(1 / (1 + omega * omega)), 0.1, 10);
        Assert.InRange(calls, 1, 70_000);

        Assert.Contains("too rough", Refusal(_ => Counted(random.NextDouble())));
        Assert.InRange(calls, 1, 1_400_000);
    }

    [Fact]
    public void AcceptsASpectrumInSinglePrecision() => Matches(
        t => Math.Exp(-t * t / 4) / Math.Sqrt(4 * Math.PI),
        new Prescriber(0.3).FromSpectrum(omega => (float)Math.Exp(-omega * omega), 10),
        1e-7);

    [Fact]
    public void ATableIsStraightBetweenItsRowsAndZeroOutside()
    {
        // A triangle of half-width 2 about 5, and a band that the Nyquist frequency cuts short.
        Matches(
            t => 2 / Math.PI * Math.Cos(5 * t) * Math.Pow(Trig.Sinc(t / Math.PI), 2),
            new Prescriber(0.1).FromSpectrum(new Curve([3, 5, 7], [0, 1, 0], null), 150),
            1e-12);
        Matches(t => Band(1, Math.PI / 0.1, t), new Prescriber(0.1).FromSpectrum(new Curve([1, 100, 200], [1, 1, 7], null), 5), 1e-12);
    }

    [Fact]
    public void WhiteNoiseIsAFractionOfTheVariance() =>
        Close.All([30, 0, 0], DiscreteModel.FromSpectrum(_ => 2, 0.1, 0.2, whiteNoise: 0.5).Autocovariance(2), 1e-12);

    [Fact]
    public void BadFunctionsAreRefusedWithTheFrequency()
    {
        Assert.Matches(@"is -1 at ω = 20\.0", Refusal(omega => omega > 20 ? -1 : 1));
        Assert.Matches(@"is NaN at ω = 20\.0", Refusal(omega => Math.Sqrt(20 - omega)));
        Assert.Matches(@"is Infinity at ω = 20\.0", Refusal(omega => omega > 20 ? double.PositiveInfinity : 1));
        Assert.Contains("near ω = 2:", Refusal(omega => 1 / Math.Abs(omega - 2)));
        Assert.Contains("does not converge", Refusal(omega => 1 / omega));
        Assert.Contains("does not converge", Refusal(omega => 1 / (omega * omega)));
        Assert.Contains("zero", Refusal(_ => 0));
        Assert.Contains("overflows", Refusal(_ => 1e308));
        Assert.Contains("65,536", Refusal(_ => 1, depth: 1e12));
        Assert.Contains("depth", Refusal(_ => 1, depth: 0));
        Assert.Contains("timeStep", Refusal(_ => 1, timeStep: double.NaN));
        Assert.Throws<ArgumentNullException>(() => DiscreteModel.FromSpectrum(null!, 1, 1));
    }

    [Theory]
    [InlineData(new[] { 1.0 }, new[] { 1.0 }, "two points")]
    [InlineData(new[] { 0.0, 2, 1 }, new[] { 1.0, 1, 1 }, "1 follows 2")]
    [InlineData(new[] { -1.0, 1 }, new[] { 1.0, 1 }, "from ω = 0 up")]
    [InlineData(new[] { 0.0, 2 }, new[] { 1.0, -3 }, "is -3 at ω = 2")]
    [InlineData(new[] { 50.0, 60 }, new[] { 1.0, 1 }, "radians")]
    public void BadTablesAreRefused(double[] omegas, double[] values, string cause) =>
        Assert.Contains(cause, Assert.Throws<ArgumentException>(() => new Prescriber(0.1).FromSpectrum(new Curve(omegas, values, null), 1)).Message);
}
