using System.Globalization;
using System.Text.Json.Nodes;

namespace KernelGen.Tests.Tool;

/// <summary>Dates without a year or with one that jumps, and dates that are written as a count of days.</summary>
public class CalendarTests : ToolTest
{
    private static readonly double[] Values = Series(400);

    /// <summary>A format takes 0 the date, 1 its day of the year and 2 its year in a typical year. One whole day is lost.</summary>
    [Theory]
    [InlineData("when", "{0:dd MM yyyy HH:mm}", 3600)]
    [InlineData("when", "{0:MM dd yyyy HH:mm:ss}", 3600)]
    [InlineData("when", "{0:yyyy MM dd HH:mm}", 3600)]
    [InlineData("when", "{0:yyyy MM dd HH mm}", 3600)]
    [InlineData("when", "{0:yyyy MM dd HH mm ss}", 3600)]
    [InlineData("when", "{0:dd MM yy HH:mm}", 3600)]
    [InlineData("when", "{0:yyyy MM dd HH}", 3600)]
    [InlineData("when", "{0:yyyy-MM-ddTHH}", 3600)]
    [InlineData("when", "{0:MM-dd HH:mm}", 3600)]
    [InlineData("Year_RTM,Day_RTM,Hour_Minute_RTM", "{0:yyyy},{1},{0:Hmm}", 600)]
    [InlineData("when", "{0:yyyy M d}", 86_400)]
    [InlineData("when", "{0:d. M. yyyy H:mm}", 3600)]
    [InlineData("when", "{0:yyyy. MM. dd. HH:mm}", 3600)]
    [InlineData("when", "{0:MM/ d/yyyy}", 86_400)]
    [InlineData("date,time", "{0:dd MM yyyy,HH:mm}", 3600)]
    [InlineData("", "{0:dd,MM,yyyy,HH:mm}", 3600)]
    [InlineData("", "{0:yyyy,MM,dd,HH:mm}", 3600)]
    [InlineData("Year,Month,Day,Time", "{0:yyyy,M,d,HH:mm}", 3600)]
    [InlineData("Year,DOY,MST", "{0:yyyy},{1},{0:Hmm}", 600)]
    [InlineData("Year,DOY,Uhrzeit", "{0:yyyy},{1},{0:HHmm}", 1800)]
    [InlineData("Year,DOY,CET", "{0:yyyy},{1},{0:HH}", 3600)]
    [InlineData("", "101,{0:yyyy},{1},{0:Hmm}", 1800)]
    [InlineData("DOY,HHMM", "{1},{0:Hmm}", 1800)]
    [InlineData("DOY,hour", "{1},{0:HH}", 21_600)]
    [InlineData("MM,DD,HH", "{0:M,d,H}", 3600)]
    [InlineData("day,month,hour", "{0:d,M,H}", 21_600)]
    [InlineData("Month,Day", "{0:M,d}", 86_400)]
    [InlineData("", "{0:M,d,H}", 3600)]
    [InlineData("", "{0:d,M,H}", 21_600)]
    [InlineData("", "{0:M,d}", 86_400)]
    [InlineData("date", "{0:yyyy}{1:000}", 86_400)]
    [InlineData("JD", "{0:yyyy}{1:000}", 86_400)]
    [InlineData("YYDDD", "{0:yy}{1:000}", 86_400)]
    [InlineData("date,hhmm", "{0:yyyy}{1:000},{0:HHmm}", 3600)]
    [InlineData("Date,Time", "{0:MM/dd}/{2},{0:HH:mm}", 21_600)]
    [InlineData("time", "{2}{0:MMdd:HHmm}", 3600)]
    [InlineData("date", "{2}-{0:MM-dd}", 86_400)]
    [InlineData("Year,Month,Day,Hour", "{2},{0:M,d,H}", 21_600)]
    [InlineData("", "{2},{0:M,d,H},60", 21_600)]
    [InlineData("time", "{2}{0:MMddHH}", 21_600)]
    [InlineData("date", "{2}{0:MMdd}", 86_400)]
    public void FollowsTheCalendar(string titles, string format, int seconds)
    {
        int[] years = [1995, 2004, 1988, 1988, 2011, 1979, 2001, 2002, 1990, 1999, 1984, 2007];
        int rowsInDay = 86_400 / seconds;
        string Time(int row)
        {
            DateTime at = new DateTime(2021, 12, 28).AddSeconds((double)seconds * (row < 300 ? row : row + rowsInDay));
            return string.Format(CultureInfo.InvariantCulture, format, at, at.DayOfYear, years[at.Month - 1]);
        }

        string rows = Rows(Values, Time);
        JsonNode fit = Fit(titles == "" ? rows : $"{titles},v\n{rows}", $"--order 1 --column {Time(0).Split(',').Length + 1}");
        Assert.Equal((seconds, rowsInDay), (StepInSeconds(fit), (int)fit["gaps"]!));
        Assert.Equal(format.Contains("{2}"), Warnings(fit).Contains("typical year"));
        Assert.DoesNotContain("out of order", Warnings(fit));
    }

    [Fact]
    public void APauseOfYearsStaysAGap()
    {
        // The first is a year to the day, but not at the end of a month. The second is every April.
        var start = new DateTime(2021, 1, 1);
        Assert.Equal(365, (int)Fit(Rows(Values, i => $"{start.AddDays(i < 100 ? i : i + 365):yyyy-MM-dd}"), "--order 1")["gaps"]!);
        Assert.Equal(2 * 335, (int)Fit(Rows(Values[..90], i => $"{2021 + i / 30}-04-{1 + i % 30:00}"), "--order 1")["gaps"]!);
    }

    [Fact]
    public void DepthsAreNoClock() => Refused(
        "--where depth=100",
        "fit --column v",
        Save("a.csv", "Year,DOY,depth,v\n" + Rows(Values.Select((value, i) => value + 20 * (i % 4)), i => $"2021,{1 + i / 4},{100 + 100 * (i % 4)}")));

    [Theory]
    [InlineData("yyyy M", "")]
    [InlineData("yyyy-MM-dd", "")]
    [InlineData("yyyy M", "year month warmth\n")]
    public void AValueWithADecimalCommaIsNoDayOrHour(string format, string header)
    {
        double[] warmth = [.. Values.Select(value => Math.Round(17 + value, 1))];
        string rows = header + string.Concat(warmth.Select((value, i) =>
            $"{new DateTime(1980, 1, 1).AddMonths(i).ToString(format, CultureInfo.InvariantCulture)} {$"{value:F1}".Replace('.', ',')}\n"));
        JsonNode fit = Fit(rows, "--order 1");
        Assert.Equal("month", (string?)fit["timeUnit"]);
        Assert.Equal(warmth.Average(), (double)fit["mean"]!, 1e-12);
    }

    [Theory]
    [InlineData("Date", 45_292, 1, "day")]
    [InlineData("Date/Time", 45_292, 0.125, "day")]
    [InlineData("datenum", 739_252, 1.0 / 144, "day")]
    [InlineData("Julian date", 2_460_310.5, 0.5, "day")]
    [InlineData("Time", 45_292, 1.0 / 24, "day")]
    [InlineData("timestamp", 739_252, 1.0 / 1440, "day")]
    [InlineData("Time", 45_292, 1.0 / 30, null)]
    [InlineData("Time", 45_292, 0.01, null)]
    [InlineData("Time (s)", 45_292, 1.0 / 24, "s")]
    [InlineData("Time", 0, 1.0 / 24, null)]
    public void SerialDatesAreDays(string title, double start, double step, string? unit)
    {
        JsonNode fit = Fit($"{title},v\n" + Rows(Values, i => $"{start + i * step:F6}"), "--order 1");
        Close.Relative(step, (double)fit["timeStep"]!, 1e-5);
        Assert.Equal((unit, 0), ((string?)fit["timeUnit"], (int)fit["gaps"]!));
    }

    [Fact]
    public void SerialDatesMayBeMonthsApart()
    {
        JsonNode fit = Fit("Date,v\n" + Rows(Values, i => $"{new DateTime(1990, 1, 1).AddMonths(i).ToOADate()}"), "--order 1");
        Assert.Equal((1, "month"), ((double)fit["timeStep"]!, (string?)fit["timeUnit"]));
    }

    [Fact]
    public void DaysOfOneYearAreDays() =>
        Assert.Equal(86_400, StepInSeconds(Fit(Rows(Values[..300], i => $"{2_024_001 + i}"), "--order 1")));
}
