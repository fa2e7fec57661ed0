using System.Text.Json.Nodes;

namespace KernelGen.Tests.Tool;

public class FitTests : ToolTest
{
    [Fact]
    public void RecoversAKnownProcess()
    {
        JsonNode fit = Fit("t,v\n" + Rows(Series(20_000).Select(value => value + 7), i => $"{i * 0.25}"));
        double[] f = Numbers(fit["coefficients"]);

        // The standard error of a coefficient is √((1 − 0.3²)/n) = 0.007, and that of the mean 1/(0.4√n) = 0.018.
        Close.All([0.9, -0.3], f, 0.03);
        Close.Absolute(7, (double)fit["mean"]!, 0.08);
        Close.Relative(2, (double)fit["sigma"]!, 0.02);
        Close.Relative((1 - f[0]) / 0.25, (double)fit["damping"]!, 1e-12);
        Close.All([-f[1] / 0.0625], Numbers(fit["kernel"]), 1e-12);
        Assert.Equal((2, 0.25, ""), ((int)fit["order"]!, (double)fit["timeStep"]!, Warnings(fit)));
    }

    [Fact]
    public void PrintsPlainLinesInAPipe()
    {
        (int code, string output, string error) = Run("fit --dt 1", Save("a.csv", Rows(Series(500))));
        Assert.Equal((0, ""), (code, error));
        Assert.All(["Order", "Mean", "ν", "σ", "Ljung–Box"], word => Assert.Contains(word, output));
        Assert.DoesNotContain('\e', output);
    }

    [Fact]
    public void PointsOutATrendAndRemovesIt()
    {
        string rows = Rows(Series(2000).Select((value, i) => value + 0.01 * i));
        Assert.Contains("has a trend", Warnings(Fit(rows, "--dt 0.5")));
        JsonNode fit = Fit(rows, "--dt 0.5 --detrend --order 2");
        Assert.Equal("", Warnings(fit));
        Close.Relative(0.02, (double)fit["removedSlope"]!, 0.05);
        Close.All([0.9, -0.3], Numbers(fit["coefficients"]), 0.09);
    }

    [Fact]
    public void SeldomSeesATrendInAStationarySeries()
    {
        // The test's level is 0.2%, so more than 3 alarms in 200 have a chance below 0.1%.
        Assert.InRange(
            Enumerable.Range(0, 200).Count(seed => KernelGen.Tool.Fitting.Means.Trend.Of(Series(200, seed)).IsClear), 0, 3);
    }

    [Fact]
    public void PointsOutAPoorFit() => Assert.Contains("fit is poor", Warnings(Fit(Rows(Series(2000)), "--order 1")));

    [Theory]
    [InlineData("")]
    [InlineData("NA")]
    [InlineData("NaN")]
    public void TakesMissingValuesAndMissingRowsAsGaps(string gap)
    {
        string[] rows = Rows(Series(300), i => $"{i}").Split('\n');
        JsonNode withGap = Fit(string.Join('\n', rows.Select((row, i) => i == 100 ? $"100,{gap}" : row)));
        JsonNode withoutRow = Fit(string.Join('\n', rows.Where((_, i) => i != 100)));
        Assert.Equal((1, 1), ((int)withGap["gaps"]!, (int)withoutRow["gaps"]!));
        Assert.Equal(Numbers(withGap["coefficients"]), Numbers(withoutRow["coefficients"]));
        Assert.Contains("1 jump (of 2 to line 101)", Warnings(withoutRow));
    }

    [Theory]
    [InlineData("5\n5\n5\n5\n", "", "constant")]
    [InlineData("1\n3\n2\n", "--order 5", "too short")]
    [InlineData("1\n", "", "one row")]
    [InlineData("1\n3\ninf\n2\n", "", "line 3: 'inf'")]
    [InlineData("0\n1\n2\n3\n", "--detrend", "straight line")]
    [InlineData("1e200\n-3e200\n2e200\n", "", "range of a double")]
    [InlineData("t,v\n0,\n1,\n2,\n", "", "no column of numbers")]
    [InlineData("1\n3\n2\n", "--dt 0", "--dt must be a positive number")]
    [InlineData("1\n3\n2\n", "--dt 0,5", "'0,5'")]
    [InlineData("1\n3\n2\n", "--order -1", "--order must be")]
    [InlineData("1\n3\n2\n", "--method best", "burg or yule-walker")]
    [InlineData("1\n3\n2\n", "--model gyro", "ar, ou, delta, step, exponential or sensor")]
    [InlineData("1\n3\n2\n", "--model ou --order 2", "--order goes with --model ar")]
    [InlineData("1\n3\n2\n", "--model sensor --method burg", "--method goes with --model ar")]
    [InlineData("1\n3\n2\n", "--model step", "at least 16 values")]
    [InlineData("1\n3\n2\n", "--colum 1", "no option '--colum'")]
    [InlineData("1\n3\n2\n", "--encoding klingon", "not known")]
    public void RefusesInOneLine(string text, string options, string cause) =>
        Refused(cause, $"fit {options}", Save("a.csv", text));

    [Fact]
    public void RefusesWhatIsNoFile()
    {
        Refused("does not exist", "fit", PathOf("absent.csv"));
        Refused("is a folder", "fit", Folder);
        Refused("Give the FILE", "fit");
        Refused("is not a command", "fitt");
    }
}
