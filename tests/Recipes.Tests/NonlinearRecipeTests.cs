using KernelGen.Tests.Recipes;

namespace KernelGen.Tests;

/// <summary>The recipes that are not Gaussian, or not linear. Means are held to 4.5 standard errors.</summary>
public class NonlinearRecipeTests
{
    public static readonly string[] Checked =
        [nameof(WeibullWind), nameof(Shadowing), nameof(Telegraph), nameof(MackeyGlass), nameof(Friction), nameof(BathForce)];

    [Fact]
    public void TheWindIsWeibull()
    {
        var job = new MonteCarlo(() => new WeibullWind(0)) { Paths = 20_000, Steps = 37, Seed = 1 };
        double mean = 4 * Math.Sqrt(Math.PI), variance = 64 - mean * mean;
        AssertMean(Math.Exp(-1), job.Measure(path => path[0] > 8 ? 1 : 0));
        AssertMean(Math.Exp(-1), job.Measure(path => (path[0] - mean) * (path[36] - mean) / variance));
    }

    [Fact]
    public void TheShadowingIsLognormal()
    {
        var job = new MonteCarlo(() => new Shadowing(0)) { Paths = 20_000, Steps = 21, Seed = 1 };
        double spread = Math.Pow(0.8 * Math.Log(10), 2);
        AssertMean(0, job.Measure(path => 10 * Math.Log10(path[0])));
        AssertMean(64, job.Measure(path => Math.Pow(10 * Math.Log10(path[0]), 2)));

        // The gain's own correlation is too noisy to measure, but it fixes that of the logarithms.
        AssertMean(Math.Log(1 + (Math.Exp(spread) - 1) / Math.E), job.Measure(path => Math.Log(path[0]) * Math.Log(path[20])));
    }

    [Fact]
    public void TheTelegraphHasItsLevelsAndCorrelation()
    {
        const int Count = 20_000;
        double[] path = new double[11];
        int high = 0, both = 0;
        for (int stream = 0; stream < Count; stream++)
        {
            new Telegraph(1, stream).Fill(path);
            Assert.All(path, value => Assert.True(value is 0 or 1));
            (high, both) = (high + (int)path[0], both + (int)(path[0] * path[10]));
        }

        double tolerance = 4.5 * Math.Sqrt(0.25 / Count);
        Close.Absolute(0.75, (double)high / Count, tolerance);
        Close.Absolute(0.75 * 0.75 + 0.75 * 0.25 / Math.E, (double)both / Count, tolerance);
    }

    [Fact]
    public void MackeyGlassFollowsItsKnownPath()
    {
        double[] path = new double[20_000];
        MackeyGlass.After(1.2).Fill(path);
        Close.All([1.0609544, 1.0137240, 1.1867181], [path[4999], path[9999], path[19_999]], 1e-5);
    }

    [Fact]
    public void TheParticleSpreadsAsAThermalOne()
    {
        const int Count = 2000;
        double[] squares = new double[2];
        for (int stream = 0; stream < Count; stream++)
        {
            var particle = new Particle(1, stream);
            double Walk(int steps)
            {
                for (int n = 0; n < steps; n++)
                    particle.Step();
                return particle.Position;
            }

            double start = Walk(300);
            squares[0] += Math.Pow(Walk(100) - start, 2) / Count;
            squares[1] += Math.Pow(Walk(900) - start, 2) / Count;
        }

        Close.Relative(5.81, squares[0], 4.5 * Math.Sqrt(2.0 / Count));
        Close.Relative(14.0, squares[1], 4.5 * Math.Sqrt(2.0 / Count));
    }

    private static void AssertMean(double expected, Summary measured) => Close.Absolute(expected, measured.Mean, 4.5 * measured.StandardError);
}
