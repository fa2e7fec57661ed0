using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using KernelGen.Tests.Fitting;
using KernelGen.Tool.Fitting;

namespace KernelGen.Tests.Tool;

/// <summary>Each test of a piece of advice also follows it.</summary>
public class VerdictTests : ToolTest
{
    [Fact]
    public void WhiteResidualsDoNotHideAFaultAtLongTimes()
    {
        double[] series = Samples.White(40_000, 1, 1).Plus(Samples.Relaxing(40_000, 1e-3, 0.07, 2));

        JsonNode fit = Fit(series, "--dt 0.5 --time-unit s --order 0");

        // The bias has ten times the white power at periods beyond 2π·500 s.
        Assert.InRange((double)fit["whitenessPValue"]!, 0.01, 1);
        AssertVerdict("poor", "No such fault is found with the default order and method.", fit);
        string period = Regex.Match(Warnings(fit), @"near (\d+) s, the data have").Groups[1].Value;
        Assert.InRange(double.Parse(period, CultureInfo.InvariantCulture), 1000, 10_000);
        AssertGood(Fit(series, "--dt 0.5"));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void AWrongKernelIsRejectedAndTheRightOneNamed()
    {
        double[] series = Samples.Integrated(0.5, KernelKind.Delta, 1.4, 2, 3000, 100, seed: 1);

        AssertVerdict("poor", "No such fault is found with --model delta", Fit(series, "--dt 0.1 --model ou"));
        AssertGood(Fit(series, "--dt 0.1 --model delta"));
    }

    [Theory]
    [InlineData(50, 2000, "ou", "cannot be told from white noise")]
    [InlineData(0.1, 2000, "exponential", "no such kernel")]
    [InlineData(0.002, 300, "ou", "longer record")]
    [InlineData(2, 3000, "ou", "sample it faster")]
    [InlineData(0.5, 30, "ar", "too few values to tell")]
    public void EstimatesThatSayLittleAreDoubted(double rate, int length, string model, string warning) =>
        AssertVerdict("doubtful", warning, Fit(Samples.Relaxing(length, rate, 1, 1), $"--dt 1 --model {model}"));

    [Theory]
    [InlineData(0.002, 30_000)]
    [InlineData(0.5, 3000)]
    public void ALongerOrFasterRecordEndsTheDoubt(double rate, int length) =>
        AssertGood(Fit(Samples.Relaxing(length, rate, 1, 1), "--dt 1 --model ou"));

    [Fact]
    public void ASensorWithoutATimeStepIsDoubted()
    {
        double[] series = Samples.White(5000, 1, 1);
        AssertVerdict("doubtful", "Give it with --dt", Fit(series, "--model sensor"));
        AssertVerdict("doubtful", "Give it with --dt", Fit("index,gyro\n" + Rows(series, row => $"{row}"), "--model sensor"));
        Assert.Equal("good", (string?)Fit(series, "--model sensor --dt 0.01")["verdict"]);
    }

    [Fact]
    public void ACycleOfFewPeriodsIsDoubted()
    {
        double[] series = [.. Samples.White(1000, 1, 1).Select((noise, n) => noise + (n % 100 < 30 ? 5 : 0))];
        AssertVerdict("doubtful", "only 3 periods", Fit(series[..300], "--dt 1 --cycle 100"));
        Assert.DoesNotContain("periods of a cycle", Warnings(Fit(series, "--dt 1 --cycle 100")));
    }

    [Fact]
    public void ANoiseThatChangesIsToBeFittedInParts()
    {
        double[] calm = Samples.Relaxing(2000, 0.1, 1, 1), rough = Samples.Autoregression([.. new double[199], 0.7], 2000, 2);

        AssertVerdict("poor", "The noise changes along the record", Fit([.. calm, .. rough], "--dt 1 --model sensor"));
        AssertGood(Fit(calm, "--dt 1"));
    }

    [Fact]
    public void SkewedDataAreDoubtedAndTheirLogarithmIsNot()
    {
        double[] series = Samples.Relaxing(3000, 0.3, 0.7, 1);

        JsonNode fit = Fit(series.Select(Math.Exp), "--dt 1");

        AssertVerdict("doubtful", "far from Gaussian", fit);
        Assert.Contains("--emit --keep-distribution", Warnings(fit));
        Assert.Contains("fit the logarithm of the data, which is close to Gaussian", Warnings(fit));
        AssertGood(Fit(series, "--dt 1"));
    }

    [Theory]
    [InlineData(60, 1)]
    [InlineData(2000, 0.01)]
    public void GaussianDataAreSeldomCalledOtherwise(int length, double rate)
    {
        // At a level of 1%, more than 6 alarms in 200 have a chance of 0.4%.
        Assert.InRange(Enumerable.Range(0, 200).Count(seed => Shape.Of(Samples.Relaxing(length, rate, 1, seed)).IsFar), 0, 6);
    }

    [Theory]
    [InlineData(0, "the values lie on two levels")]
    [InlineData(0.05, "the values lie on two levels")]
    [InlineData(0.25, "jump between levels")]
    public void TwoLevelsAreDoubted(double noise, string cause)
    {
        int[] switches = [310, 1220, 1490, 2350, 2480, 3700];
        IEnumerable<double> series = Samples.White(4000, 1, 1).Select((value, i) => noise * value + switches.Count(row => row <= i) % 2);

        AssertNotGood(cause, Fit(series, "--dt 1"));
    }

    [Fact]
    public void ADistributionIsAdvisedOnlyForLevelsThatItAccountsFor()
    {
        double[] slow = Samples.Relaxing(8000, 0.02, 1, 1);
        var random = new Random(1);
        int level = 0;
        double[] switching = [.. slow.Select(_ => level ^= random.NextDouble() < 0.02 ? 1 : 0)];

        Assert.Contains("--keep-distribution", Warnings(Fit(slow.Select(value => Math.Tanh(4 * value)), "--dt 1")));
        Assert.Contains("--keep-distribution", Warnings(Fit(switching, "--dt 1")));
        foreach (double[] noise in (double[][])[Samples.White(8000, 0.05, 2), Samples.Relaxing(8000, 0.2, 0.05, 2)])
        {
            JsonNode fit = Fit(switching.Zip(noise, (signal, added) => signal + added), "--dt 1");
            AssertNotGood("not their jumps", fit);
            Assert.DoesNotContain("--keep-distribution", Warnings(fit));
        }
    }

    [Fact]
    public void AStuckSensorIsDoubtedUntilItsValueIsLeftOut()
    {
        double[] series = Samples.Relaxing(4000, 0.1, 1, 1);
        Array.Fill(series, series[1200], 1200, 1500);

        JsonNode fit = Fit(series, "--dt 1");

        AssertNotGood("1,500 values in a row are equal", fit);
        JsonNode mended = Fit(series, $"--dt 1 {Regex.Match(Warnings(fit), @"--missing \S*\d").Value}");
        Assert.Equal(("good", 1500), ((string)mended["verdict"]!, (int)mended["gaps"]!));
    }

    [Fact]
    public void ClippedValuesAreDoubted() =>
        AssertNotGood("of the values are equal, at -0.3", Fit(Samples.Relaxing(4000, 0.02, 1, 1).Select(value => Math.Max(value, -0.3)), "--dt 1"));

    [Theory]
    [InlineData(0.005, "ar")]
    [InlineData(0.1, "ou")]
    [InlineData(3, "ar")]
    public void AnAmplitudeThatDoublesIsDoubted(double rate, string model)
    {
        double[] series = [.. Samples.Relaxing(4000, rate, 1, 1).Select((value, i) => i < 2000 ? value : 2 * value)];

        AssertNotGood("The noise changes along the record", Fit(series, $"--dt 1 --model {model}"));
        Assert.DoesNotContain("The noise changes", Warnings(Fit(series[2000..], $"--dt 1 --model {model}")));
    }

    /// <summary>At a rate of 95%, fewer than 90 of 100 would happen once in 90 tries.</summary>
    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData(new[] { 0.0 }, 200, 0)]
    [InlineData(new[] { 0.9 }, 200, 0)]
    [InlineData(new[] { 0.9 }, 1000, 0.2)]
    [InlineData(new[] { 0.99 }, 4000, 0)]
    [InlineData(new[] { 1.9, -0.98 }, 2000, 0)]
    public void TrueModelsAreGood(double[] coefficients, int length, double gaps) => Assert.InRange(
        Enumerable.Range(1, 100).Count(seed => (string)Fit(Samples.Autoregression(coefficients, length, seed).WithGaps(gaps, seed), "--dt 1")["verdict"]! == "good"), 90, 100);

    private static void AssertNotGood(string cause, JsonNode fit)
    {
        Assert.Contains(cause, Warnings(fit), StringComparison.Ordinal);
        Assert.NotEqual("good", (string)fit["verdict"]!);
    }

    private static void AssertGood(JsonNode fit) => Assert.Equal(("good", ""), ((string)fit["verdict"]!, Warnings(fit)));

    private static void AssertVerdict(string grade, string warning, JsonNode fit)
    {
        Assert.Contains(warning, Warnings(fit), StringComparison.Ordinal);
        Assert.Equal(grade, (string)fit["verdict"]!);
    }
}
