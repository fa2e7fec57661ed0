using System.Text.Json.Nodes;

namespace KernelGen.Tests.Tool;

/// <summary>The step and the gaps under imperfect stamps, and rows that are out of order, repeated or interleaved.</summary>
public class SamplingTests : ToolTest
{
    private static readonly double[] Values = Series(400);
    private static readonly string[] Lines = [.. Values.Select((value, i) => $"{i * 0.5},{value:R}\n")];

    /// <summary>The stamp of sample i, in ms, where the true step is given.</summary>
    private static readonly Dictionary<string, Func<int, double, double>> Clocks = new()
    {
        ["whole ms"] = (i, step) => Math.Floor(1000.3 + i * step),
        ["ticks of 15.625 ms"] = (i, step) => Math.Floor(i * step / 15.625) * 15.625,
        ["bursts of 8"] = (i, step) => i / 8 * 8 * step + i % 8 * 0.2,
        ["bursts with one stamp"] = (i, step) => i / 5 * 5 * step,
        ["stalls"] = (i, step) => Math.Max(i * step, (i / 44 * 44 + 6) * step + i % 44 * 0.1),
        ["a late stamp in 20"] = (i, step) => (i + (i % 20 == 19 ? 0.8 : 0)) * step,
    };

    public static TheoryData<string, double> RoughClocks => new()
    {
        { "whole ms", 0.25 }, { "whole ms", 0.7 }, { "whole ms", 1.1 }, { "whole ms", 1.3 }, { "whole ms", 2.5 },
        { "ticks of 15.625 ms", 5 }, { "ticks of 15.625 ms", 20 }, { "bursts of 8", 10 }, { "bursts with one stamp", 10 },
        { "stalls", 10 }, { "a late stamp in 20", 10 },
    };

    [Theory]
    [MemberData(nameof(RoughClocks))]
    public void RoughStampsHaveTheMeanStepAndOnlyALossIsAGap(string clock, double step)
    {
        JsonNode Losing(int lost) =>
            Fit("millis,v\n" + Rows(Values, i => $"{Clocks[clock](i < 200 ? i : i + lost, step)}"), "--order 2");

        JsonNode whole = Losing(0), broken = Losing(80);
        Assert.Equal(0, (int)whole["gaps"]!);
        Assert.Equal(DiscreteModel.Fit(Values, 1, 2).Model.Coefficients(2), Numbers(whole["coefficients"]));
        Close.Relative(step, (double)whole["timeStep"]!, 0.01);
        Close.Relative(step, (double)broken["timeStep"]!, 0.01);

        // The length of a loss is known to a tick of the clock, or a burst.
        Assert.InRange((int)broken["gaps"]!, 75, 85);
    }

    [Theory]
    [InlineData(10, 39)]
    [InlineData(25, 15)]
    public void ARegularLossIsNoRounding(int period, int lost)
    {
        JsonNode fit = Fit("time_ms,v\n" + string.Concat(
            Enumerable.Range(0, 399).Where(i => i % period != period - 1).Select(i => $"{10 * i},{Values[i]}\n")));
        Assert.Equal((10, lost), ((double)fit["timeStep"]!, (int)fit["gaps"]!));
    }

    [Theory]
    [InlineData(0.35)]
    [InlineData(0.5)]
    public void AShortOrZeroStepIsNoGap(double back) =>
        AssertWhole("No sample is missing", Rows(Values, i => $"{i * 0.5 - (i >= 90 ? back : 0)}"));

    [Fact]
    public void AClockThatIsResetOrSlipsOnceLeavesNoGap()
    {
        AssertWhole("starts again on line 252", Rows(Values, i => $"{i % 250 * 0.5}"));
        AssertWhole("far from its neighbours in 1 row", Rows(Values, i => $"{(i == 77 ? 0 : 1.9e9 + i * 0.5)}"));
    }

    [Fact]
    public void RowsAreSorted()
    {
        AssertWhole("sorted", string.Concat([.. Lines[..50], Lines[51], Lines[50], .. Lines[52..]]));
        AssertWhole("sorted", string.Concat([.. Lines[150..], .. Lines[..150]]));
        AssertWhole("sorted", string.Concat(Lines.Order(StringComparer.Ordinal)));
    }

    [Fact]
    public void RepeatsAndOverlapsCountOnce()
    {
        AssertWhole("repeats count once: 1 row", string.Concat([.. Lines[..70], .. Lines[69..]]));
        AssertWhole("repeats count once: 400 rows", string.Concat(Lines.Select(line => line + line)));
        AssertWhole("overlap", string.Concat([.. Lines, "t,v\n", .. Lines]));
        string abandoned = Rows(Series(30, seed: 2), i => $"{50 + i * 0.5}");
        AssertWhole("restart: 30 rows", string.Concat([.. Lines[..100], abandoned, .. Lines[100..]]));
    }

    [Theory]
    [InlineData(2, "")]
    [InlineData(6, "99")]
    public void AValueInEveryKthRowHasKTimesTheStep(int k, string gap) => AssertWhole(
        $"once in {k} rows",
        string.Concat(
            Enumerable.Range(0, 400 * k).Select(i => $"{i * 0.5 / k:R},{(i % k == 1 ? $"{Values[i / k]:R}" : gap)}\n")),
        "--missing 99");

    [Fact]
    public void HeldValuesAreToldFromCoarseOnes()
    {
        var random = new Random(1);
        Assert.Contains(
            "held for about 3 rows", Warnings(Fit(Rows(Values.SelectMany(value => Enumerable.Repeat(value, 3))))));
        Assert.Contains(
            "held", Warnings(Fit(Rows(Values.SelectMany(value => Enumerable.Repeat(value, random.Next(1, 6)))))));
        Assert.DoesNotContain("held", Warnings(Fit(Rows(Values.Select(value => Math.Round(value / 2))))));
        Assert.DoesNotContain("held", Warnings(Fit(Rows(Values.Select(value => Math.Max(0, value - 1))))));
    }

    [Fact]
    public void SeveralSeriesAreNoticedAndOneIsChosen()
    {
        string[] a = [.. Lines.Select(line => "A," + line)];
        string[] b = [.. Series(400, 2).Select((value, i) => $"B,{i * 0.5},{value}\n")];
        string interleaved = Save("both.csv", "site,t,v\n" + string.Concat(b.Zip(a, string.Concat)));
        Refused("--where site=B", "fit", interleaved);
        Assert.Equal(Values.Average(), (double)Json("fit --where site=A", interleaved)["mean"]!, 1e-12);
        Refused("are 'B', 'A'", "fit --where site=C", interleaved);
        Refused("takes COLUMN=VALUE", "fit --where site", interleaved);
        Assert.Contains("--where site=A", Warnings(Fit(string.Concat(["site,t,v\n", .. a, .. b]))));
    }

    private void AssertWhole(string warning, string rows, string options = "")
    {
        JsonNode fit = Fit("t,v\n" + rows, $"--order 2 {options}");
        Assert.Equal((0.5, 0), ((double)fit["timeStep"]!, (int)fit["gaps"]!));
        Assert.Equal(DiscreteModel.Fit(Values, 1, 2).Model.Coefficients(2), Numbers(fit["coefficients"]));
        Assert.Contains(warning, Warnings(fit));
    }
}
