using System.Text.Json.Nodes;
using KernelGen.Tests.Fitting;
using KernelGen.Tool.Fitting.Joint;

namespace KernelGen.Tests.Tool;

public class JointVerdictTests : ToolTest
{
    private static readonly double[,] Independent = { { 1, 0 }, { 0, 1 } };

    /// <summary>At a rate of 95%, fewer than 35 of 40 would happen once in 70 tries.</summary>
    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData(2, 0.5, 200, 0)]
    [InlineData(2, 0.5, 1000, 0.2)]
    [InlineData(3, 0.98, 2000, 0)]
    [InlineData(6, 0.6, 500, 0)]
    public void TrueModelsAreGood(int size, double memory, int length, double gaps)
    {
        (int, int, int, double)[] ring = [.. Enumerable.Range(0, size).SelectMany(i => new[] { (1, i, i, memory), (2, i, (i + 1) % size, (1 - memory) / 2) })];
        double[,] noise = Numerics.Matrices.Of(size, size, (i, j) => i == j ? 1 : j == 0 ? 0.7 : 0);

        int good = Enumerable.Range(1, 40).Count(seed => Grade(Fit(Columns.Autoregression(ring, noise, length, seed).WithGaps(gaps, seed))) == "good");

        Assert.InRange(good, 35, 40);
    }

    [Fact]
    public void TooLowAnOrderIsPoor()
    {
        double[][] columns = Columns.OfOrderTwo(3000, 1);

        AssertPoor(Fit(columns, "--order 1"), "No such fault is found with the default order and method.");
        Assert.Equal("good", Grade(Fit(columns)));
    }

    [Fact]
    public void ADelayBeyondTheSearchIsFoundAndItsAdviceWorks()
    {
        double[][] columns = Columns.Autoregression([(150, 1, 0, 1)], Independent, 2000, 1);

        JsonNode fit = Fit(columns);

        // The correlation is √½, with a standard error of 0.012.
        AssertPoor(fit, "No such fault is found with --order 150.");
        Assert.Matches(@"the residuals of column 'b' have a correlation of 0\.(6[7-9]|7[0-4]?) with those of column 'a' at a lag of 150", Warnings(fit));
        Assert.Equal("good", Grade(Fit(columns, "--order 150")));
    }

    [Fact]
    public void AFaultInTheCrossSpectrumAloneIsFound()
    {
        // Each column is white, since its slow part has the power that the other part lacks. Their sum is not.
        double[] slow = Samples.White(5001, 1, 1), fast = Samples.White(5001, 1, 2);
        double[] Mixed(int sign) => [.. Enumerable.Range(0, 5000).Select(n => slow[n + 1] + slow[n] + sign * (fast[n + 1] - fast[n]))];

        AssertPoor(Fit([Mixed(1), Mixed(-1)], "--order 0"), "of the residuals of column 'a' and column 'b'");
    }

    [Fact]
    public void AWeakLineIsFoundInWhicheverColumnItLies()
    {
        // Its ordinate is 0.1²·20,000/4 = 50 times the noise's, which is lost in a band of two hundred ordinates.
        double[] plain = Samples.White(20_000, 1, 1), humming = [.. Samples.White(20_000, 1, 2).Select((value, n) => value + 0.1 * Math.Sin(2 * n))];
        double[,] covariance = { { 1, 0 }, { 0, 1 } };

        JointMisfit? first = JointMisfit.Find([humming, plain], covariance), second = JointMisfit.Find([plain, humming], covariance);

        Assert.Equal((0, 1), (first?.First, second?.First));
        Assert.Equal(first!.Misfit.Deviance, second!.Misfit.Deviance);
    }

    [Fact]
    public void ASteadyCycleIsPoor()
    {
        double[][] columns = Columns.OfOrderTwo(5000, 1);
        columns[1] = [.. columns[1].Select((value, n) => value + 0.1 * Math.Sin(2 * Math.PI * n / 24))];

        AssertPoor(Fit(columns), "in the residuals of column 'b', at a period of 24", "steady cycle");
    }

    [Fact]
    public void ATrendIsNamedAndCanBeRemoved()
    {
        double[][] columns = Columns.OfOrderTwo(1000, 1);
        columns[1] = [.. columns[1].Select((value, n) => value + 0.001 * n)];

        JsonNode kept = Fit(columns), removed = Fit(columns, "--detrend");

        // A slope has a standard error of 1e-4.
        Assert.NotEqual("good", Grade(kept));
        Assert.Contains("In column 'b', the series has a trend", Warnings(kept));
        Assert.Equal("good", Grade(removed));
        Close.All([0, 0.001], Numbers(removed["removedSlopes"]), 4e-4);
    }

    [Fact]
    public void SkewedOrFewValuesAreDoubtful()
    {
        JsonNode skewed = Fit([Samples.White(1000, 1, 1), [.. Samples.White(1000, 0.7, 2).Select(Math.Exp)]]), few = Fit(Columns.OfOrderTwo(30, 1));

        Assert.Equal(("doubtful", "doubtful"), (Grade(skewed), Grade(few)));
        Assert.Matches("In column 'b', the data are far from Gaussian.* Fit the logarithm", Warnings(skewed));
        Assert.Contains("only 30 values", Warnings(few));
    }

    [Fact]
    public void ColumnsThatHardlyOverlapAreDoubtful()
    {
        double[][] columns = Columns.OfOrderTwo(1000, 1);
        Array.Fill(columns[0], double.NaN, 505, 495);
        Array.Fill(columns[1], double.NaN, 0, 500);

        JsonNode fit = Fit(columns);

        Assert.NotEqual("good", Grade(fit));
        Assert.Contains("column 'a' and column 'b' share only 5 rows", Warnings(fit));
    }

    private static string Grade(JsonNode fit) => (string)fit["verdict"]!;

    private static void AssertPoor(JsonNode fit, params string[] phrases)
    {
        Assert.Equal("poor", Grade(fit));
        Assert.All(phrases, phrase => Assert.Contains(phrase, Warnings(fit)));
    }
}
