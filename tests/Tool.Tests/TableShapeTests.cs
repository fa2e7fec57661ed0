using System.Text.Json.Nodes;

namespace KernelGen.Tests.Tool;

/// <summary>What stands above, beside and below the values of a recording.</summary>
public class TableShapeTests : ToolTest
{
    private static readonly double[] Values = [.. Series(100).Select(value => Math.Round(12 + value, 3))];

    [Theory]
    [InlineData("***", "")]
    [InlineData("-", "")]
    [InlineData("---", "")]
    [InlineData("MM", "")]
    [InlineData("Ice", "--missing -9999 --missing ice")]
    [InlineData("-9999.0", "--missing -9999 --missing ice")]
    public void ReadsGaps(string gap, string options)
    {
        JsonNode fit = Fit("t,v\n" + Lines((i, value) => $"{i},{(i % 30 == 1 ? gap : $"{value}")}"), options);
        Assert.Equal(4, (int)fit["gaps"]!);
        Assert.Equal(Values.Where((_, i) => i % 30 != 1).Average(), (double)fit["mean"]!, 1e-12);
    }

    [Theory]
    [InlineData("ovl")]
    [InlineData("1.2.3")]
    [InlineData("#DIV/0!")]
    public void OtherColumnsNeedNotBeNumbers(string cell) =>
        AssertAll(Fit("t,a,v\n" + Lines((i, value) => $"{i},{(i % 33 == 0 ? cell : $"{i % 7}.5")},{value}"), "--column v"));

    [Theory]
    [InlineData("{0},0.25,{1:F3}")]
    [InlineData("{0:E6} {1:E6} {1:E6}")]
    public void ALastLineIsDroppedWhereverItIsCut(string format)
    {
        string whole = Lines((i, value) => string.Format(null, format, i, value));
        for (int end = whole.LastIndexOf('\n', whole.Length - 2) + 2; end < whole.Length - 1; end++)
        {
            JsonNode fit = Fit(whole[..end], "--column 3 --order 1");
            Assert.Equal(Values[..^1].Average(), (double)fit["mean"]!, 1e-12);
            Assert.Contains("cut off", Warnings(fit));
        }

        AssertAll(Fit(whole[..^1], "--column 3"));
    }

    [Theory]
    [InlineData("Mean,12.1\nStd,1.3\n")]
    [InlineData(",1200\n")]
    [InlineData("\nmean,std\n12.1,1.3\n")]
    [InlineData("Loop time of 1.2 on 4 procs\n\nPair | 0.1 | 0.2\n")]
    public void ASummaryEndsTheTable(string summary)
    {
        JsonNode fit = Fit("t,v\n" + Lines((i, value) => $"{i},{value}") + summary);
        AssertAll(fit);
        Assert.Contains("summary", Warnings(fit));
    }

    [Fact]
    public void NoTextInAFirstColumnHidesARow()
    {
        foreach (char separator in ",;\t| ")
        {
            string[] notes =
                ["\"# 4\"", "@home", $"\"a\r\n1{separator}2\"", "\"a\u2028b\"", "\"say \"\"hi\"\"\"", $"\"{new string('x', 70_000)}\""];
            string rows = Lines((i, value) => string.Join(separator, i % 17 == 0 ? notes[i / 17] : "ok", i, value));
            AssertAll(Fit($"note{separator}t{separator}v\n{rows}"));
        }

        Assert.Contains("look like rows", Warnings(Fit("t,v\n" + Lines((i, value) => $"{(i == 7 ? "#" : "")}{i},{value}"))));
    }

    [Theory]
    [InlineData("time speed\ns m/s\n")]
    [InlineData("s m/s\ntime speed\n")]
    [InlineData("time speed\n20d 14n\n")]
    [InlineData("# time speed\n# s m/s\n# F8.2 F8.3\n")]
    [InlineData("# time speed\n# fs furlongs\n")]
    [InlineData("# time speed\n# rate = 100\n")]
    [InlineData("#   Time of flight    speed\n")]
    public void NamesWinOverUnitsFormatsAndSettings(string header)
    {
        JsonNode fit = Fit(header + Lines((i, value) => $"{2 * i} {value}"));
        Assert.Equal(("speed", 2), ((string)fit["column"]!, (double)fit["timeStep"]!));
        Refused("is the time", "fit --column 1", PathOf("data.csv"));
    }

    [Theory]
    [InlineData("LOCATION,Here,50.1,8.2\nGROUND TEMPERATURES,3,.5,1.2,4.1,7.3\nDATA PERIODS,1,1,Data, 1/ 1,12/31\n", "for titles or settings")]
    [InlineData("LOCATION,Here,50.1,8.2\nGAIN,2\nCOMMENTS,invented\n", "Line 3 was taken for a setting")]
    [InlineData("month,year\n1,2012\n2,2006\n3,2013\nt,a,v\n", "small table on lines 2 to 4")]
    [InlineData("month,year,n\n1,2012,5\n2,2006,7\n3,2013,6\ntime,a,v\n", "small table on lines 2 to 4")]
    [InlineData("ch,gain,zero\n1,2.5,0\n2,2.5,1\n3,1.5,0\n\nn,a,v\n", "small table on lines 2 to 4")]
    [InlineData("ch,gain,zero,span\n1,2.5,0,9\n2,2.5,1,9\n3,1.5,0,9\n\n", "small table on lines 2 to 4")]
    public void KeywordsAndSmallTablesArePassedOverWithAWarning(string above, string warning)
    {
        JsonNode fit = Fit(above + Lines((i, value) => $"{2 * i},7.5,{value}"));
        AssertAll(fit);
        Assert.Equal((2, null), ((double)fit["timeStep"]!, (string?)fit["timeUnit"]));
        Assert.Contains(warning, Warnings(fit));
    }

    [Fact]
    public void TheNamesAreNotThoseOfATableOfOneRowAbove()
    {
        string rows = Lines((i, value) => $"2021,1,{1 + i / 24},{i % 24},{value}");
        JsonNode fit = Fit("Source,Site,Latitude,Longitude,Elevation\nModel,12,39.7,-105.1,1800\nYear,Month,Day,Hour,speed\n" + rows);
        AssertAll(fit);
        Assert.Equal(("speed", 3600), ((string)fit["column"]!, StepInSeconds(fit)));
    }

    [Fact]
    public void AWordInASingleColumnIsNoSecondHeader() =>
        Refused("'fault'", "fit", Save("a.csv", "v\n" + Lines((i, value) => i == 20 ? "\nfault" : $"{value}")));

    [Fact]
    public void ALongTableIsNotPassedOver()
    {
        string first = string.Concat(Enumerable.Range(0, 150).Select(i => $"{i},{i % 7}.5\n"));
        string second = string.Concat(Enumerable.Range(0, 400).Select(i => $"{i},7.5,{i % 9}.5\n"));
        Refused("a second table starts here", "fit", Save("a.csv", $"t,u\n{first}t,a,v\n{second}"));
    }

    [Theory]
    [InlineData(",speed\nSecond,Volt\n", "{0},{1}")]
    [InlineData("\tspeed\ns\tm/s\n", "{0}\t{1}")]
    [InlineData("      speed\n", "{0,-4} {1}")]
    public void TheFirstTitleMayBeEmpty(string header, string format)
    {
        JsonNode fit = Fit(header + Lines((i, value) => string.Format(null, format, 2 * i, value)));
        AssertAll(fit);
        Assert.Equal(("speed", 2), ((string)fit["column"]!, (double)fit["timeStep"]!));
    }

    [Theory]
    [InlineData("2020-01-01,2020-01-02", "2020-01-02")]
    [InlineData(",2020-01-02", "2020-01-02")]
    [InlineData("depth,95%", "95%")]
    public void TitlesMayBeDatesOrPercentages(string header, string title)
    {
        JsonNode fit = Fit($"{header}\n" + Lines((i, value) => $"{2 * i},{value}"), $"--column {title}");
        AssertAll(fit);
        Assert.Equal(title, (string)fit["column"]!);
        Assert.DoesNotContain("titles", Warnings(fit));
    }

    [Theory]
    [InlineData("millis,v\nabout 0,5\n", "line 2: 'about 0' in column 1 is not a number")]
    [InlineData("t,v\nabout 0,5.5\n", "line 2: 'about 0' in column 1 is not a number")]
    public void AFirstRowWithAWordBeforeItsTimeIsNoTitle(string start, string cause) =>
        Refused(cause, "fit", Save("a.csv", start + Lines((i, value) => $"{i + 1},{value}")));

    [Fact]
    public void DashesBelowTheTitlesAreNoRow() =>
        AssertAll(Fit("month,day,hour,v\n-,-,-,-\n" + Lines((i, value) => $"1,{1 + i / 24},{i % 24},{value}")));

    [Theory]
    [InlineData("(1.5)")]
    [InlineData("1.5-")]
    public void AnAccountantsNegativeIsNoGap(string cell) =>
        Refused("with a minus in front", "fit", Save("a.csv", "t,v\n" + Lines((i, value) => $"{i},{(i == 7 ? cell : value)}")));

    [Fact]
    public void ABadTimeCannotBeAGap() => Assert.EndsWith(
        "line 9: 'late' in column 't' is not a finite number.",
        Run("fit", Save("a.csv", "t,v\n" + Lines((i, value) => $"{(i == 7 ? "late" : i)},{value}"))).Error.TrimEnd());

    [Theory]
    [InlineData("t,v\n", "{0},{1}%")]
    [InlineData("t;v\n", "{0};{1} %")]
    [InlineData("v\n", "{1}%")]
    public void APercentSignIsAUnit(string header, string format)
    {
        string text = header + Lines((i, value) => string.Format(null, format, i, value));
        JsonNode fit = Fit(text);
        AssertAll(fit);
        Assert.Contains("50% is 50", Warnings(fit));

        string gap = Save("gap.csv", text + string.Format(null, format.TrimEnd(' ', '%') + "\n", 100, -9999));
        Refused("lacks the percent sign", "fit", gap);
        Assert.Equal(Values.Average(), (double)Json("fit --missing -9999", gap)["mean"]!, 1e-12);
    }

    private static string Lines(Func<int, double, string> row) =>
        string.Concat(Values.Select((value, i) => row(i, value) + "\n"));

    private static void AssertAll(JsonNode fit)
    {
        Assert.Equal((Values.Length, 0), ((int)fit["rows"]!, (int)fit["gaps"]!));
        Assert.Equal(Values.Average(), (double)fit["mean"]!, 1e-12);
    }
}
