namespace KernelGen.Tests;

/// <summary>Average on a struct, and a FrameSampler.</summary>
public class FrameTimeTests
{
    private const double Step = 0.005;

    private static readonly Lazy<GeneratedClass> Gyro = new(() =>
        TestProject.OfStruct("[MemoryProcess(0.005), SensorNoise(Density = 1e-3, BiasInstability = 4e-4, RandomWalk = 1e-5, Depth = 1000)]").Run().Class());

    [Fact]
    public void TheAverageIsTheMeanOfTheSamplesThatHold()
    {
        double[] samples = Gyro.Value.New(1).Take(3000);
        double Integral(double steps) => samples.Skip(1).Take((int)steps).Sum() + steps % 1 * samples[(int)steps + 1];
        var random = new Random(2);
        foreach (double longest in (double[])[0.3, 1, 40])
        {
            IMemoryProcess value = Gyro.Value.New(1);
            var sampler = new FrameSampler(Gyro.Value.New(1));
            Func<double, double> average = Average(value);
            Assert.Equal([samples[0], samples[0]], [average(0), sampler.Average(0)]);
            for (double time = 0, frame; time < 60 * longest; time += frame)
            {
                double mean = average((frame = longest * (0.01 + random.NextDouble())) * Step);
                Close.Absolute((Integral(time + frame) - Integral(time)) / frame, mean, 1e-10);
                Assert.Equal(mean, sampler.Average(frame * Step));
                Assert.Equal([samples[(int)(time + frame) + 1], GeneratedClass.Advance(value)(0)], [average(0), sampler.Advance(0)]);
            }
        }
    }

    // In doubles, 0.035 / 0.005 is a little more than 7.
    [Fact]
    public void ASampleHoldsAtItsOwnTimeDespiteRounding()
    {
        (Func<double, double> average, FrameSampler sampler) = (Average(Gyro.Value.New(1)), new(Gyro.Value.New(1)));
        Assert.Equal(average(0.035), sampler.Average(0.035));
        double seventh = Gyro.Value.New(1).Take(8)[7];
        Assert.Equal([seventh, seventh], [average(0), sampler.Average(0)]);
        Assert.Throws<ArgumentOutOfRangeException>(() => average(-1));
        Assert.Throws<ArgumentOutOfRangeException>(() => sampler.Average(double.NaN));
    }

    // 40,000 s give the deviation at 4 s a standard error of about 0.6%. Uneven frames come in pairs that last 1/30 s.
    [Theory]
    [InlineData(30, 0)]
    [InlineData(60, 0)]
    [InlineData(144, 0)]
    [InlineData(60, 0.9)]
    [Trait("Speed", "Slow")]
    public void AGyroKeepsItsAllanCurveAtAnyFrameRate(int rate, double jitter)
    {
        Func<double, double> average = Average(Gyro.Value.New(rate));
        var random = new Random(3);
        double[] means = new double[40_000 * rate / 2];
        for (int pair = 0; pair < means.Length; pair++)
        {
            double share = 0.5 + jitter * (random.NextDouble() - 0.5);
            means[pair] = share * average(share * 2 / rate) + (1 - share) * average((1 - share) * 2 / rate);
        }

        foreach (int pairs in (int[])[(rate + 3) / 4, rate / 2, 2 * rate])
            Close.Relative(new SensorModel(1e-3, 4e-4, 1e-5).AllanDeviation(pairs * 2.0 / rate), TimeSeries.AllanDeviation(means, pairs), 0.03);
    }

    private static Func<double, double> Average(IMemoryProcess value) => GeneratedClass.Bind<Func<double, double>>(value, "Average");
}
