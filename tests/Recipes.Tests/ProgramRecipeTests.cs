using KernelGen.Tests.Recipes;

namespace KernelGen.Tests;

/// <summary>The recipes whose parameters change while a program runs. A mean of n products is held to 4.5·√(2/n).</summary>
public class ProgramRecipeTests
{
    public static readonly string[] Checked = [nameof(UnitAlong), nameof(UnitAcross), nameof(Sway), nameof(UnitJakes)];

    // At 500 ft, the standard has the scale lengths 944.7 and 500 ft, and horizontal gusts 1.236 times as strong as vertical ones.
    [Fact]
    public void GustsHaveTheStandardsCorrelationInTheDistanceFlown()
    {
        const int Count = 20_000;
        const double Distance = 120, Along = Distance / (944.7 * 0.3048), Up = Distance / (500 * 0.3048);
        double[] products = new double[4];
        for (int aircraft = 0; aircraft < Count; aircraft++)
        {
            var gusts = new LowAltitudeGusts(1, aircraft);
            gusts.Advance(0.1, airspeed: 30, height: 20, windAt20Feet: 0);
            (double u, double v, double w) = gusts.Advance(0, 30, 152.4, 10);
            gusts.Advance(1, airspeed: 40, 152.4, 15);
            (double U, double V, double W) later = gusts.Advance(1, airspeed: 80, 152.4, 20);
            double[] terms = [w * w, u * later.U / 2 / 1.528, v * later.V / 2 / 1.528, w * later.W / 2];
            products = [.. products.Zip(terms, (sum, term) => sum + term / Count)];
        }

        Close.All([1, Math.Exp(-Along), (1 - Along / 2) * Math.Exp(-Along), (1 - Up / 2) * Math.Exp(-Up)], products, 4.5 * Math.Sqrt(2.0 / Count));
    }

    // A level that is spread evenly in its logarithm by a factor of 2 has the mean square (4 − 1/4)/(4 ln 2).
    [Fact]
    public void ImusHaveTheAllanVarianceOfTheirSpreadLevels()
    {
        const int Axes = 6000, Steps = 100;
        var imus = new Imus("""{ "TimeStep": 0.01, "Depth": 100, "Density": 0.01, "BiasInstability": 0.02, "RandomWalk": 0.02, "Spread": 2 }""", Axes, seed: 1);
        double[][] sums = [new double[Axes], new double[Axes], new double[Axes]];
        foreach (double[] sum in sums)
        {
            for (int step = 0; step < Steps; step++)
                imus.AddErrors(sum);
        }

        Assert.Throws<JsonException>(() => new Imus("""{ "TimeStep": 0.01, "Depth": 100, "Density": 0.01 }""", Axes, seed: 1));
        double variance = sums[2].Zip(sums[1], (later, earlier) => Math.Pow((later - earlier) / Steps, 2) / 2).Average();
        Close.Relative(Math.Pow(new SensorModel(0.01, 0.02, 0.02).AllanDeviation(1), 2) * 3.75 / Math.Log(16), variance, 4.5 * Math.Sqrt(3.0 / Axes));
    }

    [Fact]
    public void TheHeadingFilterKnowsItsOwnError()
    {
        const int Count = 5000;
        var sensor = new SensorModel(0.01, 0.02, 0.002);
        IMemoryProcess gyro = sensor.Discretize(0.1, 1000).CreateSimulator(1), compass = DiscreteModel.FromCoefficients([], [], 0.03, 1).CreateSimulator(2);
        var filter = new HeadingFilter(sensor, 0.1, 1000, headingVariance: 1);
        double heading = 0.5;
        double[] scores = new double[Count];
        for (int n = 0; n < Count; n++)
        {
            for (int step = 0; step < 10; step++, heading += 0.1 * Math.Sin(n))
                filter.Predict(Math.Sin(n) + gyro.Next());
            double reading = heading + compass.Next();
            scores[n] = (reading - filter.Heading) / Math.Sqrt(filter.Variance + 0.03 * 0.03);
            filter.Correct(reading, 0.03 * 0.03);
        }

        Close.All([1, .. new double[10]], TimeSeries.Autocovariance(scores, 10), 4.5 * Math.Sqrt(2.0 / Count));
    }

    [Fact]
    public void ALoadedForestGoesOnAsTheSavedOne()
    {
        (Forest saved, Forest loaded) = (new(1000, seed: 1), new(0, seed: 2));
        saved.Bend(7, 1.234);
        using var file = new MemoryStream();
        saved.Save(new BinaryWriter(file));
        file.Position = 0;
        loaded.Load(new BinaryReader(file));
        Assert.InRange(file.Length, 72 * 1000, 72 * 1000 + 1000);
        Assert.All(Enumerable.Range(0, 1000), tree => Assert.Equal(saved.Bend(tree, 0.51), loaded.Bend(tree, 0.51)));
    }

    [Fact]
    public void SlowFadingHasJakesCorrelationBetweenItsSamples()
    {
        const int Count = 1000;
        double[] products = new double[100];
        for (int channel = 0; channel < Count; channel++)
        {
            var fading = new SlowFading(1, channel);
            (double i, double q) = fading.Next(10, 1280);
            for (int lag = 1; lag <= products.Length; lag++)
            {
                (double I, double Q) later = fading.Next(10, 770);
                products[lag - 1] += (i * later.I + q * later.Q) / Count;
            }
        }

        Close.All([.. Enumerable.Range(1, 100).Select(lag => Targets.BesselJ0(2 * Math.PI * lag / 77))], products, 4.5 * Math.Sqrt(1.0 / Count));
        double[] c = UnitJakes.Discrete.Autocovariance(1);
        Close.Relative(0.5, (2 * c[0] + c[1]) / 3, 0.001, "the mean power on the line between two samples");
    }
}
