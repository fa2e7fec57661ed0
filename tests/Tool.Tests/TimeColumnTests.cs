using System.Globalization;
using System.Text.Json.Nodes;

namespace KernelGen.Tests.Tool;

public class TimeColumnTests : ToolTest
{
    private static readonly DateTime Start = new(2023, 12, 31, 23, 59, 50);
    private static readonly double[] Values = Series(60);

    [Theory]
    [InlineData("date", "yyyy-MM-dd", "day", 7)]
    [InlineData("date", "yyyyMMdd", "day", 1)]
    [InlineData("date", "dd.MM.yyyy", "day", 1)]
    [InlineData("date", "dd/MM/yyyy", "day", 1)]
    [InlineData("date", "M/d/yy", "day", 1)]
    [InlineData("date", "d MMM yyyy", "day", 1)]
    [InlineData("date", "\\\"MMMM d, yyyy\\\"", "day", 1)]
    [InlineData("date", "yyyy-MM-dd", "month", 1)]
    [InlineData("date", "M/1/yyyy", "month", 1)]
    [InlineData("when", "yyyy-MM", "month", 3)]
    [InlineData("when", "yyyyMM", "month", 1)]
    [InlineData("when", "MMM-yy", "month", 1)]
    [InlineData("Year,Month", "yyyy,M", "month", 1)]
    [InlineData("date", "yyyy-MM-dd", "year", 1)]
    [InlineData("stamp", "yyyy-MM-ddTHH:mm:ss.fffZ", "s", 0.125)]
    [InlineData("stamp", "yyyy-MM-dd HH:mm:ss.FFF+01:00", "s", 1.0 / 30)]
    [InlineData("stamp", "M/d/yyyy h:mm:ss tt", "s", 3600)]
    [InlineData("stamp", "yyyyMMddTHHmmss", "s", 10)]
    [InlineData("stamp", "yyyyMMddHHmm", "s", 600)]
    [InlineData("clock", "HH:mm:ss", "s", 2)]
    [InlineData("date,time", "yyyy-MM-dd,HH:mm", "s", 1800)]
    public void TakesTheStepFromDates(string titles, string format, string unit, double step)
    {
        DateTime At(int i) => unit switch
        {
            "s" => Start.AddMilliseconds(Math.Round(1000 * i * step)),
            "day" => Start.AddDays(i * step),
            _ => Start.AddMonths(i * (int)step * (unit == "year" ? 12 : 1)),
        };

        AssertFit(step, unit, $"{titles},v\n" + Rows(Values, i => At(i).ToString(format, CultureInfo.InvariantCulture)));
    }

    [Fact]
    public void TakesTheStepFromNumbers()
    {
        AssertFit(0.01, "s", Rows(Values, i => $"{1.7e9 + 0.01 * i:F2}"));
        AssertFit(1.0 / 60, null, "t,v\n" + Rows(Values, i => $"{i / 60.0:F3}"));
        AssertFit(1.0 / 12, "year", "year,v\n" + Rows(Values, i => $"{2000 + (i + 0.5) / 12:F3}"));
        AssertFit(0.5, "s", "id,Time (s),v\n" + Rows(Values, i => $"{i + 1},{i * 0.5}"));
        AssertFit(0.5, null, "\"\",\"t\",\"v\"\n" + Rows(Values, i => $"\"{i + 1}\",{i * 0.5}"));
    }

    [Fact]
    public void FollowsAChangeOfZoneAndQuarters()
    {
        DateTimeOffset At(int i) =>
            new DateTimeOffset(Start, TimeSpan.Zero).AddHours(i).ToOffset(TimeSpan.FromHours(i < 30 ? 1 : -5.5));
        AssertFit(3600, "s", Rows(Values, i => $"{At(i):yyyy-MM-ddTHH:mm:sszzz}"));
        AssertFit(3, "month", Rows(Values, i => $"{2000 + i / 4}Q{i % 4 + 1}"));
    }

    [Fact]
    public void TurnsRoundAFileWithItsNewestRowFirst() =>
        AssertFit(1, "day", Rows(Enumerable.Reverse(Values), i => $"{Start.AddDays(-i):yyyy-MM-dd}"));

    [Fact]
    public void RowNumbersAreNeitherDataNorTime()
    {
        JsonNode fit = Fit("\"\",\"x\"\n" + Rows(Values, i => $"\"{i + 1}\""));
        Assert.Equal("x", (string)fit["column"]!);
        Assert.Contains("no time column", Warnings(fit));
    }

    [Fact]
    public void SaysWhenTheGridIsUneven()
    {
        Assert.Contains("steps stray", Warnings(Fit("t,v\n" + Rows(Values, i => $"{i + 0.1 * Math.Sin(i * i)}"))));
        Assert.Contains("uneven throughout", Warnings(Fit("t,v\n" + Rows(Values, i => $"{i * i}"))));
        Assert.Contains("starts again on line 32", Warnings(Fit("t,v\n" + Rows(Values, i => $"{i % 30}"))));
        Assert.Contains("replaces the time step", Warnings(Fit("t,v\n" + Rows(Values, i => $"{i}"), "--dt 2")));
        Assert.Contains("no known form", Warnings(Fit("date,v\n" + Rows(Values, i => $"{Start.AddDays(i):dddd}"))));
        Assert.Contains("line 3, were skipped", Warnings(Fit("1\n3\n\n2\n7\n")));
    }

    [Fact]
    public void RefusesTimesThatItCannotUse()
    {
        string stuck = Save("stuck.csv", "t,v\n" + Rows(Values, _ => "7"));
        Refused("the time in column 't' does not advance", "fit --time t", stuck);
        Assert.Equal(60, (int)Json("fit --time none --dt 0.5", stuck)["rows"]!);
        Refused(
            "1 day apart with the day first, and 1 month",
            "fit",
            Save("a.csv", Rows(Values[..12], i => $"{i + 1:00}/01/2024")));
        Refused("line 2: '2023-02-29'", "fit", Save("b.csv", "2023-02-28,1.5\n2023-02-29,2.5\n"));
        Refused("line 3: the row has no time", "fit", Save("c.csv", "t,v\n0,1.5\n,2.5\n2,0.5\n"));
    }

    private void AssertFit(double step, string? unit, string text)
    {
        JsonNode fit = Fit(text, "--order 2");
        Assert.Equal((step, unit), ((double)fit["timeStep"]!, (string?)fit["timeUnit"]));
        Assert.Equal(DiscreteModel.Fit(Values, step, 2).Model.Coefficients(2), Numbers(fit["coefficients"]));
        Assert.DoesNotContain("uneven", Warnings(fit));
    }
}
