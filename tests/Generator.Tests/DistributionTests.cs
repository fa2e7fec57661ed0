using MathNet.Numerics.Distributions;
using Microsoft.CodeAnalysis.CSharp;

namespace KernelGen.Tests;

/// <summary>Processes with a prescribed distribution.</summary>
public class DistributionTests
{
    private const string Geometric = "[MemoryProcess(1), PrescribedCorrelation(Function = nameof(C), Depth = 80)]";
    private const string ByFunction = "[PrescribedDistribution(Function = nameof(Q))]", TwoValues = "[PrescribedDistribution(Values = new double[] { 1, -1 })]";
    private const string Correlation = "static double C(double t) => Math.Pow(0.9, t);";
    private const string Lognormal = "Math.Pow(10, 0.8 * -Math.Sqrt(2) * MathNet.Numerics.SpecialFunctions.ErfcInv(2 * p))";
    private const string Weibull = "8 * Math.Sqrt(-Math.Log(1 - p))", Rain = "p < 0.9 ? 0 : -Math.Log((1 - p) / 0.1)";

    [Theory]
    [InlineData(Lognormal)]
    [InlineData(Weibull)]
    [InlineData(Rain)]
    [InlineData("p < 0.3 ? p : p < 0.31 ? 1 : 2 + p * p")]
    public void ASampleIsTheQuantileOfAGaussianOne(string quantile)
    {
        GeneratedClass generated = TestProject.Of(Geometric + ByFunction, Members(quantile)).Run().Class();
        Func<double, double> q = generated.Static<Func<double, double>>("Q");
        Close.Relative(1, generated.Discrete.Variance, 1e-12);
        foreach ((double z, double sample) in generated.Discrete.CreateSimulator(3).Take(50_000).Zip(generated.New(3).Take(50_000)))
            Assert.InRange(sample, q(Normal.CDF(0, 1, z - 2e-7)), q(Normal.CDF(0, 1, z + 2e-7)));
        Paths.HasSameBitsInAnySizes(generated.New(3), 5000);
    }

    [Fact]
    public void TheCorrectionHasTheClosedForms()
    {
        double spread = Math.Pow(0.8 * Math.Log(10), 2);
        double[] Gaussian(string attributes, string quantile) => TestProject.Of(Geometric + attributes, Members(quantile)).Run().Class().Discrete.Autocovariance(80);
        double[] wanted = [.. Enumerable.Range(0, 81).Select(lag => Math.Pow(0.9, lag))];

        // The lognormal lacks the 7e-5 of its variance that lies beyond the last quantile.
        Close.All(wanted, [.. Gaussian(ByFunction, Lognormal).Select(r => (Math.Exp(spread * r) - 1) / (Math.Exp(spread) - 1))], 3e-5);
        Close.All(wanted, [.. Gaussian(TwoValues, "p").Select(r => 2 / Math.PI * Math.Asin(Math.Min(r, 1)))], 1e-6);
        Close.All(wanted, [.. Gaussian(ByFunction, "1e6 + p").Select(r => 6 / Math.PI * Math.Asin(r / 2))], 1e-6);
    }

    [Theory]
    [InlineData(ByFunction, Weibull, 7.0898154, 3.7060110, 8 * 0.8325546, 0.5)]
    [InlineData(ByFunction, Rain, 0.1, 0.4358899, 0, 0.9)]
    [InlineData(TwoValues, "p", 0, 1, -1, 0.5)]
    public void ClassesEnsemblesAndStructsHaveItFromTheFirstSample(
        string distribution, string quantile, double mean, double deviation, double level, double shareUpToLevel)
    {
        const int Count = 20_000, Lag = 5;
        GeneratedClass generated = TestProject.Of(Geometric + distribution, Members(quantile)).Run().Class();
        IMemoryProcess value = TestProject.OfStruct(Geometric + distribution, Members(quantile)).In(LanguageVersion.CSharp9).Run().Class().New(0);
        GeneratedClass.Ensemble ensemble = generated.NewEnsemble(Count, 1);
        double[] first = ensemble.Values().ToArray();
        for (int n = 0; n < Lag; n++)
            ensemble.Step();
        (double, double)[] Pairs(IMemoryProcess process) => [.. Enumerable.Range(0, Count).Select(stream =>
        {
            process.Reset(1, stream);
            double[] samples = process.Take(Lag + 1);
            return (samples[0], samples[Lag]);
        })];

        foreach ((double First, double Later)[] pairs in ((double, double)[][])[Pairs(generated.New(0)), Pairs(value), [.. first.Zip(ensemble.Values().ToArray())]])
        {
            AssertMean(shareUpToLevel, [.. pairs.Select(pair => pair.First <= level ? 1.0 : 0)]);
            AssertMean(mean, [.. pairs.Select(pair => pair.First)]);
            AssertMean(Math.Pow(0.9, Lag), [.. pairs.Select(pair => (pair.First - mean) * (pair.Later - mean) / (deviation * deviation))]);
        }

        ensemble.ResetPath(7, 1);
        Assert.Equal(first[7], ensemble.Values()[7]);
        Assert.Equal(0, Paths.Allocation(ensemble.Step));
    }

    [Fact]
    public void AShortTableGoesOnAsItDoesWithoutTheDistribution()
    {
        DiscreteModel gaussian = TestProject.Of("[MemoryProcess(1), PrescribedCorrelation(Values = [4, 3.6])]" + TwoValues).Run().Class().Discrete;
        Assert.All(gaussian.Autocovariance(300).Index().Skip(1), lag => Close.Absolute(Math.Pow(0.9, lag.Index), 2 / Math.PI * Math.Asin(lag.Item), 0.005));
    }

    [Fact]
    public void LongMemoryKeepsItsShape()
    {
        const string Pink = "[MemoryProcess(1), PowerLawNoise(1, 1, Depth = 1e6)]";
        double[] shape = TestProject.Of(Pink).Run().Class().Discrete.Autocovariance(1_000_000);
        double[] gaussian = TestProject.Of(Pink + ByFunction, Members("p")).Run().Class().Discrete.Autocovariance(1_000_000);
        Close.All([.. shape.Select(c => c / shape[0])], [.. gaussian.Select(r => 6 / Math.PI * Math.Asin(r / 2))], 0.01);
    }

    [Fact]
    public void ASkewedDistributionKeepsTheSlowestPartOfANoise()
    {
        const string Sensor = "[MemoryProcess(1), SensorNoise(Density = 1, BiasInstability = 0.1, RandomWalk = 0.01, Depth = 1e5)]";
        double spread = Math.Pow(0.8 * Math.Log(10), 2);
        double[] shape = TestProject.Of(Sensor).Run().Class().Discrete.Autocovariance(100_000);
        double[] gaussian = TestProject.Of(Sensor + ByFunction, Members(Lognormal)).Run().Class().Discrete.Autocovariance(100_000);
        Close.All([.. shape.Select(c => c / shape[0])], [.. gaussian.Select(r => (Math.Exp(spread * r) - 1) / (Math.Exp(spread) - 1))], 0.01);
    }

    [Fact]
    public void ObservedValuesAreNotInterpolated()
    {
        const string White = "[MemoryProcess(1), PrescribedCorrelation(Values = [1]), PrescribedDistribution(File = \"rain.csv\", Column = \"mm\")]";
        double[] samples = TestProject.Of(White).WithFile("/app/rain.csv", "day,mm\n1,0\n2,7.25\n3,NaN\n4,0\n5,0.1\n").Run().Class().New(1).Take(40_000);
        Assert.Equal([0, 0.1, 7.25], samples.Distinct().Order());
        AssertMean(0.25, [.. samples.Select(x => x == 0.1 ? 1.0 : 0)]);
    }

    [Fact]
    public void ItIsSavedButCannotContinueValues()
    {
        GeneratedClass generated = TestProject.Of(Geometric + TwoValues, Correlation).InDebug().Run().Class();
        IMemoryProcess process = generated.New(1), other = generated.New(2);
        process.Take(100);
        other.Restore(process.Save());
        Assert.Equal(process.Take(2000), other.Take(2000));
        Assert.Throws<NotSupportedException>(() => process.Continue([1], 1));
        Assert.Null(generated.Type.GetNestedType("Stepper"));
        Paths.HasSameBitsInAnySizes(process, 5000);
        double[] samples = new double[3000];
        Assert.Equal(0, Paths.Allocation(() => process.Fill(samples)));

        IMemoryProcess scaled = TestProject.Of(Geometric + "[PrescribedDistribution(Values = [0, 5])]", Correlation).Run().Class().New(1);
        foreach (IMemoryProcess stranger in (IMemoryProcess[])[scaled, generated.Discrete.CreateSimulator(1)])
            Assert.Contains("distribution differs", Assert.Throws<ArgumentException>(() => stranger.Restore(process.Save())).Message);
    }

    // The least correlation of two exponential values is 1 − π²/6. Two values at 0.9 allow no less than 0.8 at lag 2.
    [Theory]
    [InlineData("[MemoryProcess(1), PrescribedCorrelation(Values = [1, -0.7])]" + ByFunction, "-Math.Log(1 - p)", "KG026", "less than -0.6449")]
    [InlineData("[MemoryProcess(1), PrescribedCorrelation(Values = [1, 0.9, 0.7])]" + TwoValues, "p", "KG026", "lag 2 (t = 2) must lie between 0.8 and 1")]
    [InlineData(Geometric + ByFunction, "1 - p", "KG025", "never falls")]
    [InlineData(Geometric + ByFunction, "Math.Tan(Math.PI * (p - 0.5))", "KG025", "no finite variance")]
    [InlineData(Geometric + ByFunction, "Math.Pow(1 - p, -0.5)", "KG025", "no finite variance")]
    [InlineData(Geometric + ByFunction, "Math.Log(p - 0.5)", "KG017", "NaN")]
    [InlineData(Geometric + "[PrescribedDistribution(Values = [2, 2])]", "p", "KG025", "only the value 2")]
    [InlineData(Geometric + "[PrescribedDistribution]", "p", "KG008", "needs one of")]
    [InlineData("[MemoryProcess(1, Damping = 1)]" + TwoValues, "p", "KG007", "needs a prescribed correlation")]
    [InlineData("[MemoryProcess(1, Variance = 1), PrescribedCorrelation(Values = [1])]" + TwoValues, "p", "KG007", "Remove Variance")]
    public void WhatCannotBeHadIsRefusedWithItsLimit(string attributes, string quantile, string id, string words)
    {
        GeneratorRun run = TestProject.Of(attributes, Members(quantile)).Run();
        Assert.Equal(id, Assert.Single(run.Reported).Id);
        Assert.Contains(words, run.Reported[0].GetMessage(null));
        Assert.Empty(run.FromCompiler);
    }

    [Fact]
    public void TheAdvisedWhiteNoiseWorks()
    {
        static GeneratorRun With(string noise) =>
            TestProject.Of($"[MemoryProcess(1), PrescribedCorrelation(Values = [1, 0.9, 0.7]{noise})]" + TwoValues).Run();
        string advice = System.Text.RegularExpressions.Regex.Match(With("").Reported[0].GetMessage(null), @"WhiteNoise = [\d.]+").Value;
        Assert.NotEmpty(advice);
        With($", {advice}").Clean("KG019");
    }

    private static string Members(string quantile) => $"{Correlation} static double Q(double p) => {quantile};";

    // Within 4.5 standard errors, of independent values.
    private static void AssertMean(double expected, double[] values)
    {
        double mean = values.Average();
        Close.Absolute(expected, mean, 4.5 * Math.Sqrt(values.Sum(x => (x - mean) * (x - mean))) / values.Length);
    }
}
