using System.Text.RegularExpressions;
using KernelGen.Tests.Recipes;

namespace KernelGen.Tests;

public class RecipeTests
{
    private static readonly Dictionary<string, Recipe> All = new()
    {
        [nameof(SensorBias)] = new(() => new SensorBias(0), SensorBias.Discrete, 60, 0.0004, t => Math.Exp(-t / 30)),
        [nameof(DrydenAlong)] = new(() => new DrydenAlong(0), DrydenAlong.Discrete, 24, 2.25, t => Math.Exp(-t / 4)),
        [nameof(DrydenAcross)] = new(
            () => new DrydenAcross(0), DrydenAcross.Discrete, 24, 2.25, t => (1 - t / 8) * Math.Exp(-t / 4)),
        [nameof(VonKarmanAlong)] = new(
            () => new VonKarmanAlong(0), VonKarmanAlong.Discrete, 24, 2.25, t => Targets.VonKarman(t / 5.356, across: false)),
        [nameof(VonKarmanAcross)] = new(
            () => new VonKarmanAcross(0), VonKarmanAcross.Discrete, 24, 2.25, t => Targets.VonKarman(t / 5.356, across: true)),
        [nameof(Jakes)] = new(() => new Jakes(0), Jakes.Discrete, 1, 0.5, t => Targets.BesselJ0(100 * Math.PI * t)),
        [nameof(Matern)] = new(
            () => new Matern(0),
            Matern.Discrete,
            10,
            1,
            t => (1 + Math.Sqrt(1.25) * t + 5 * t * t / 12) * Math.Exp(-Math.Sqrt(1.25) * t)),
        [nameof(PinkNoise)] = new(
            () => new PinkNoise(0),
            PinkNoise.Discrete,
            16,
            1,
            Targets.OfSpectrum(omega => 1 / omega, 500, 2 * Math.PI, 200 * Math.PI)),
        [nameof(Jonswap)] = new(
            () => new Jonswap(0),
            Jonswap.Discrete,
            600,
            0.5625,
            Targets.OfSpectrum(omega => Targets.Jonswap(omega / (2 * Math.PI), 0.1), 400, 0, 0.2 * Math.PI, 4 * Math.PI)),
    };

    public static TheoryData<string> Names => [.. All.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void TheModelMatchesItsTargetAtEveryLag(string name)
    {
        Recipe recipe = All[name];

        Close.All(
            [.. Enumerable.Range(0, recipe.Lags + 1).Select(recipe.Target)],
            recipe.Model.Autocovariance(recipe.Lags),
            1e-6 * recipe.Variance);
    }

    // 4.5 standard errors, over 40 comparisons: a false alarm about once in 2,000 seeds.
    [Theory]
    [MemberData(nameof(Names))]
    [Trait("Speed", "Slow")]
    public void TheSamplesMatchWithinTheirSamplingError(string name)
    {
        Recipe recipe = All[name];
        var job = new MonteCarlo(recipe.Create) { Paths = 200, Steps = 60 * recipe.Lags, Seed = 1 };

        foreach (int lag in (int[])[0, recipe.Lags / 100, recipe.Lags / 10, recipe.Lags])
        {
            Summary product = job.Measure(path => MeanProduct(path, lag));

            Assert.InRange(product.StandardError, 0, 0.01 * recipe.Variance);
            Close.Absolute(recipe.Target(lag), product.Mean, 4.5 * product.StandardError, $"lag {lag}");
        }
    }

    [Fact]
    public void ThePageShowsExactlyTheCodeThatIsCompiledAndChecked()
    {
        string page = File.ReadAllText(Repository.PathOf("docs", "recipes.md")).ReplaceLineEndings("\n");
        string[] shown =
            [.. Regex.Matches(page, "```csharp\n(.*?)```", RegexOptions.Singleline).Select(block => block.Groups[1].Value)];
        IEnumerable<string> compiled = Directory.GetFiles(Repository.PathOf("tests", "Recipes.Tests", "Recipes"))
            .Select(file => File.ReadAllText(file).ReplaceLineEndings("\n").Replace($"namespace {typeof(Jakes).Namespace};\n\n", ""));

        Assert.Equal(compiled.Order(), shown.Order());
        Assert.Equal(
            All.Keys.Concat(LongRecipeTests.Checked).Concat(NonlinearRecipeTests.Checked).Concat(ChannelRecipeTests.Checked).Concat(ProgramRecipeTests.Checked).Order(),
            Regex.Matches(string.Concat(shown), @"partial \w+ (\w+)").Select(match => match.Groups[1].Value).Order());
    }

    // The mean is known to be zero, so this has no bias, even with long memory.
    private static double MeanProduct(ReadOnlySpan<double> path, int lag)
    {
        double sum = 0;
        for (int n = lag; n < path.Length; n++)
            sum += path[n] * path[n - lag];
        return sum / (path.Length - lag);
    }

    private sealed record Recipe(
        Func<IMemoryProcess> Create, DiscreteModel Model, double Depth, double Variance, Func<double, double> Correlation)
    {
        public int Lags => (int)Math.Round(Depth / Model.TimeStep);

        public double Target(int lag) => Variance * Correlation(lag * Model.TimeStep);
    }
}
