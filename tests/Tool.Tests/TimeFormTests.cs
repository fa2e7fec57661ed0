using System.Globalization;
using System.Text.Json.Nodes;

namespace KernelGen.Tests.Tool;

/// <summary>Units of time, and times that are split over columns or packed into one number.</summary>
public class TimeFormTests : ToolTest
{
    private static readonly DateTime Start = new(2030, 12, 31, 23, 58, 0);
    private static readonly double[] Values = Series(200);

    [Theory]
    [InlineData("time [ns]", 0, "ns")]
    [InlineData("t (µs)", 0, "us")]
    [InlineData("TimeUS", 0, "us")]
    [InlineData("millis", 0, "ms")]
    [InlineData("Time/s", 0, "s")]
    [InlineData("Time (hours)", 0, "h")]
    [InlineData("time (10 ms)", 0, null)]
    [InlineData("t", 0, null)]
    [InlineData("t", 1_700_000_000, "s")]
    [InlineData("t", 1_700_000_000_000, "ms")]
    public void ReportsTheUnitAndKeepsTheStepInIt(string title, long origin, string? unit)
    {
        JsonNode fit = Fit($"{title},v\n" + Rows(Values, i => $"{origin + 5 * i}"));
        Assert.Equal((5, unit), ((double)fit["timeStep"]!, (string?)fit["timeUnit"]));
    }

    [Fact]
    public void AStatedUnitReachesTheClassAndAgreesInSeconds()
    {
        string file = Save("a.csv", "t,v\n" + Rows(Values, i => $"{5 * i}"));
        Succeed("fit --time-unit ms --name Wind --emit", Folder, file);
        Assert.Contains("5 ms", File.ReadAllText(PathOf("Wind.cs")));
        JsonNode agreed = Json("fit --time-unit ms --dt 0.005", file);
        Assert.Equal(0.005, StepInSeconds(agreed));
        Assert.DoesNotContain("--dt", Warnings(agreed));
        Assert.Contains("replaces", Warnings(Json("fit --time-unit ms --dt 0.05", file)));
        Refused("must be one of", "fit --time-unit fortnight", file);
    }

    /// <summary>
    /// A format takes 0 the date, 1 the day of the year, 2 Unix seconds, 3 nanoseconds and 4 whole minutes.
    /// </summary>
    [Theory]
    [InlineData("header.stamp.sec,header.stamp.nanosec", "{2},{3}", 0.02)]
    [InlineData("secs,nsecs", "{2},{3}", 1.5)]
    [InlineData("YEAR,DOY", "{0:yyyy},{1}", 86400)]
    [InlineData("Year,DOY,hhmm", "{0:yyyy},{1},{0:Hmm}", 1800)]
    [InlineData("YY,MM,DD,hh", "{0:yy,MM,dd,HH}", 3600)]
    [InlineData("Day,Month,Year,Hour,Minute", "{0:dd,MM,yyyy,HH,mm}", 900)]
    [InlineData("h,m,s,ms", "{0:H,m,s,fff}", 0.75)]
    [InlineData("date,time", "{0:yyyyMMdd,HHmmss}", 5)]
    [InlineData("time", "{0:HHmmss}", 5)]
    [InlineData("time", "{0:yy/MM/dd HH:mm}", 3600)]
    [InlineData("time", "{0:yyyyMMdd HH:mm:ss}", 5)]
    [InlineData("time", "{0:yyyyMMdd_HHmmss}", 5)]
    [InlineData("time", "{0:yyyy}-{1:000}T{0:HH:mm:ss}", 5)]
    [InlineData("time", "{0:mm:ss}", 5)]
    [InlineData("time", "{4}:{0:ss.f}", 0.5)]
    [InlineData("", "{0:yyyy,MM,dd,HH,mm}", 600)]
    [InlineData("", "{0:yyyy},{1},{0:MM,dd,HH,mm}", 600)]
    [InlineData("", "{0:MM,dd,yyyy,HH,mm,ss}", 600)]
    [InlineData("", "{0:dd,MM,yyyy,HH,mm}", 3600)]
    [InlineData("", "{0:yy,MM,dd,HH,mm,ss}", 600)]
    [InlineData("", "{0:HH,mm,ss}", 1)]
    [InlineData("", "53131,{0:yyyyMMdd,HHmm}", 300)]
    [InlineData("time", "{0:yyMMddHHmm}", 600)]
    [InlineData("time", "{0:yyMMddHHmmss}", 10)]
    [InlineData("time", "{0:yyyyMMddHHmmssfff}", 0.333)]
    [InlineData("time", "{0:HHmmssfff}", 0.5)]
    [InlineData("time", "{0:yyyyMMdd:HHmm}", 3600)]
    [InlineData("time", "{0:ddMMMyyyy:HH:mm:ss}", 60)]
    [InlineData("time", "{0:yyyy-MM-dd HH-mm-ss}", 5)]
    [InlineData("time", "{0:yyyy-MM-dd HH:mm:ss} +0000 UTC", 60)]
    [InlineData("time", "{0:ddd MMM dd HH:mm:ss yyyy}", 60)]
    [InlineData("time", "{0:ddd MMM  d HH:mm:ss} UTC {0:yyyy}", 60)]
    [InlineData("time", "{0:MM/dd  HH:mm:ss}", 36000)]
    [InlineData("time", "{0:MMM d HH:mm:ss}", 3600)]
    public void JoinsTheParts(string titles, string format, double seconds)
    {
        string Time(DateTime at) => string.Format(
            CultureInfo.InvariantCulture, format, at, at.DayOfYear, (long)(at - DateTime.UnixEpoch).TotalSeconds,
            at.Millisecond * 1_000_000, 58 + (int)(at - Start).TotalMinutes);

        string rows = Rows(Values, i => Time(Start.AddMilliseconds(Math.Round(1000 * i * seconds))));
        int last = Time(Start).Split(',').Length + 1;
        JsonNode fit = Fit(titles == "" ? rows : $"{titles},v\n{rows}", $"--order 2 --column {last}");
        Assert.Equal((seconds, 0), (StepInSeconds(fit), (int)fit["gaps"]!));
        Assert.Equal(DiscreteModel.Fit(Values, 1, 2).Model.Coefficients(2), Numbers(fit["coefficients"]));
    }

    [Fact]
    public void RefusesAClockThatMayBeHoursOrMinutes() =>
        Refused("as mm:ss", "fit", Save("a.csv", "time,v\n" + Rows(Values, i => $"{i / 2}:{i % 2 * 30:00}")));

    [Theory]
    [InlineData("year,doy")]
    [InlineData("year,J-D")]
    [InlineData("sec,usec")]
    public void AMeasurementWithATitleOfTimeIsFitted(string titles)
    {
        double[] days = [.. Values.Select(value => Math.Round(100 + 5 * value))];
        JsonNode fit = Fit($"{titles}\n" + Rows(days, i => $"{1800 + i}"));
        Assert.Equal(days.Average(), (double)fit["mean"]!, 1e-10);
        Assert.Equal(1, (double)fit["timeStep"]!);
    }
}
