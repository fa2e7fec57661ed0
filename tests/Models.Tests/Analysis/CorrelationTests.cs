using System.Numerics;
using KernelGen.Kernels;
using MathNet.Numerics.Integration;
using static KernelGen.MemoryKernel;

namespace KernelGen.Tests.Analysis;

public class CorrelationTests
{
    [Fact]
    public void ReferenceCorrelationsMatch()
    {
        foreach ((_, MemoryModel model, _, double[]? expected) in ReferenceModel.All)
        {
            Assert.Equal(expected is not null, model.IsStationary);
            if (expected is null)
                continue;
            double[] actual = [model.Variance, .. ReferenceModel.Times.Skip(1).Select(model.Correlation)];
            Close.All(expected, actual, 1e-8 * expected[0]);
        }
    }

    // Küchler and Mensch's solution within one delay: with l² = ν² − b² and q = b/(ν + l),
    // C(t) = (e^(−lt) − q·e^(−l(1−t)))/(2l(1 + q·e^(−l))).
    [Theory]
    [InlineData(0, Math.PI / 2 - 1e-7)]
    [InlineData(1, -1 + 1e-7)]
    [InlineData(-0.99, 0.995)]
    [InlineData(500, 1)]
    [InlineData(500, 499)]
    [InlineData(1e6, 1e3)]
    [InlineData(1e6, -9e5)]
    public void OneDelayMatchesItsClosedForm(double damping, double weight)
    {
        Complex l = Complex.Sqrt((damping - weight) * (damping + weight)), q = weight / (damping + l);
        double Exact(double t) =>
            ((Complex.Exp(-l * t) - q * Complex.Exp(-l * (1 - t))) / (2 * l * (1 + q * Complex.Exp(-l)))).Real;
        MemoryModel model = Examples.Delta(damping, weight);
        double[] times = [0, 1e-6, 1e-3, 0.3, 1 - 1e-3, 1 - 1e-6, 1];
        Close.All([.. times.Select(Exact)], [.. times.Select(model.Correlation)], 2e-8 * Exact(0));
    }

    [Theory]
    [InlineData(1e-7)]
    [InlineData(1e-18)]
    public void AVeryPersistentProcessIsOrnsteinUhlenbeck(double rate)
    {
        MemoryModel[] models = [new(rate, 1), Examples.Step(rate, 1e-9 * rate), new(rate, 1, Exponential(1e-9 * rate, 1))];
        foreach (MemoryModel model in models)
            Close.Relative(Math.Exp(-2) / 2 / rate, model.Correlation(2 / rate), 1e-8);
    }

    [Fact]
    public void ItHoldsAtVeryLongTimes()
    {
        // Only the slowest pair of roots is left, with the residue −1/(F′(λ)F(−λ)); for one delay F′ = 1 − λ.
        MemoryModel model = Examples.Delta(0, Math.PI / 2 - 1e-6);
        Complex root = model.Roots(1)[0], amplitude = -2 / ((1 - root) * model.Characteristic(-root));
        foreach (double t in (double[])[50, 1e3, 1e6, 1e7, 1e12, 1e300])
        {
            double expected = t < 1e10 ? (amplitude * Complex.Exp(-root * t)).Real : 0;
            Close.Absolute(expected, model.Correlation(t), 1e-8 * model.Variance);
        }
    }

    [Fact]
    public void ANarrowResonanceIsNotOverlooked()
    {
        // A weak pole whose root is almost on the axis holds a part of the variance, and rings for ever after.
        var model = new MemoryModel(1, 1, Exponential(-5.199e-5, 1e-6, 5));
        Complex root = model.Roots(1)[0], step = 1e-10;
        Complex slope = (model.Characteristic(root + step) - model.Characteristic(root - step)) / (2 * step);
        double late = (-2 / (slope * model.Characteristic(-root)) * Complex.Exp(-root * 100)).Real;
        Assert.True(Math.Abs(late) > 1e-3);
        Close.Relative(late, model.Correlation(100), 1e-4);
    }

    // These three fix C, so together they check it.
    [Fact]
    [Trait("Speed", "Slow")]
    public void ItIsEvenStartsWithItsSlopeAndObeysYuleWalker() => Examples.Stationary.ForAll(25, model =>
    {
        const double H = 1e-5;
        Func<double, double> c = model.Correlation;
        double noise = model.Sigma * model.Sigma, tolerance = 2e-6 * (model.Variance + noise);
        Close.Absolute(-noise / 2, (4 * c(H) - 3 * c(0) - c(2 * H)) / (2 * H), tolerance, "slope");
        foreach (double t in (double[])[0.237, 1.913])
        {
            Assert.Equal(c(t), c(-t));
            double memory = model.Kernels.Sum(kernel => Memory(kernel, c, t));
            Close.Absolute(0, (c(t + H) - c(t - H)) / (2 * H) + model.Damping * c(t) + memory, tolerance, "residual");
        }
    });

    [Fact]
    public void ARoughTableMatchesTheLimitOfItsRecurrences() =>
        MatchesRecurrences(Examples.Rough(2000), 0.01 / 4, [0, 1, 40, 4001, 8000]);

    [Fact]
    public void ATableOnALogarithmicGridMatchesItsKernel()
    {
        // Straight lines miss each exponential by 1/12 of the squared logarithmic spacing, which is 2e-6.
        double[] times = [0, .. Enumerable.Range(0, 4000).Select(i => 1e-7 * Math.Exp(i * 0.005))];
        var table = new MemoryModel(
            1, 1, TabulatedMemory.Uneven(times, [.. times.Select(t => Math.Exp(-t) + 1e4 * Math.Exp(-1e4 * t))]));
        var exact = new MemoryModel(1, 1, Exponential(1, 1), Exponential(1e4, 1e4));
        Close.All(
            [.. ReferenceModel.Times.Select(exact.Correlation)],
            [.. ReferenceModel.Times.Select(table.Correlation)],
            4e-6 * exact.Variance);
    }

    [Fact]
    public void StiffEchoesMatchTheLimitOfTheirRecurrences() => MatchesRecurrences(
        new(100, 1, Delta(30, 1), Delta(-20, 0.7), Step(15, 0.5), Tabulated([0, 90, 30], 0.4)),
        1e-4,
        [0, 5000, 7010, 10_000, 17_000]);

    [Theory]
    [InlineData(1e-6)]
    [InlineData(1e8)]
    public void TheUnitOfTimeDoesNotMatter(double unit) => Examples.Stationary.ForAll(15, model =>
        Close.Absolute(
            model.Correlation(0.7), Examples.Rescale(model, 1, unit).Correlation(0.7 * unit), 1e-8 * model.Variance));

    [Fact]
    public void TheSpectrumIsTwoSided()
    {
        var model = new MemoryModel(0.5, 2, Delta(1, 1));
        Close.Relative(4 / (Math.Pow(0.5 + Math.Cos(3), 2) + Math.Pow(3 - Math.Sin(3), 2)), model.Spectrum(-3), 1e-14);
        Close.Relative(
            model.Variance, (GaussLegendreRule.Integrate(model.Spectrum, 0, 200, 1024) + 4 / 200.0) / Math.PI, 1e-6);
    }

    [Theory]
    [InlineData(Math.PI / 2, "on the imaginary axis")]
    [InlineData(2, "negative real part")]
    public void AProcessThatIsNotStationaryHasNone(double strength, string cause)
    {
        MemoryModel model = Examples.Delta(0, strength);
        Assert.Contains(cause, Assert.Throws<InvalidOperationException>(() => model.Variance).Message);
        Assert.Contains("not stationary", Assert.Throws<InvalidOperationException>(() => model.Correlation(1)).Message);
    }

    [Fact]
    public void ThreadsMayShareAModel()
    {
        MemoryModel shared = Examples.Rough(100), alone = Examples.Rough(100);
        IEnumerable<int> indices = Enumerable.Range(0, 40);
        static double Ask(MemoryModel model, int i) => model.Correlation(0.1 * i) + model.Roots(1 + i % 3)[^1].Real;
        Assert.Equal(indices.Select(i => Ask(alone, i)), indices.AsParallel().AsOrdered().Select(i => Ask(shared, i)));
    }

    // Richardson's rule removes the error in Δt², and the one in Δt⁴ is below the tolerance.
    private static void MatchesRecurrences(MemoryModel model, double timeStep, int[] lags)
    {
        double[] coarse = model.Discretize(timeStep).Autocovariance(lags[^1]);
        double[] fine = model.Discretize(timeStep / 2).Autocovariance(2 * lags[^1]);
        Close.All(
            [.. lags.Select(n => (4 * fine[2 * n] - coarse[n]) / 3)],
            [.. lags.Select(n => model.Correlation(n * timeStep))],
            2e-8 * fine[0]);
    }

    // ∫μ(s)C(t − s)ds, split at the cusp of C.
    private static double Memory(MemoryKernel kernel, Func<double, double> c, double t)
    {
        double Integral(Func<double, double> mu, double from, double to) => t > from && t < to
            ? Integral(mu, from, t) + Integral(mu, t, to)
            : GaussLegendreRule.Integrate(s => mu(s) * c(t - s), from, to, 64);
        return kernel switch
        {
            DeltaMemory delta => delta.Weight * c(t - delta.Delay),
            StepMemory step => Integral(_ => step.Height, 0, step.Depth),
            ExponentialMemory tail => Enumerable.Range(0, 10).Sum(i => Integral(
                s => tail.Amplitude * Math.Exp(-tail.Rate * s) * Math.Cos(tail.Frequency * s),
                2 * i / tail.Rate,
                2 * (i + 1) / tail.Rate)),
            TabulatedMemory { Times: var x, Values: var y } => Enumerable.Range(1, x.Length - 1).Sum(i => Integral(
                s => y[i - 1] + (y[i] - y[i - 1]) * (s - x[i - 1]) / (x[i] - x[i - 1]), x[i - 1], x[i])),
            _ => throw new NotSupportedException(),
        };
    }
}
