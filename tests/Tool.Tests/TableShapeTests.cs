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

    private static string Lines(Func<int, double, string> row) =>
        string.Concat(Values.Select((value, i) => row(i, value) + "\n"));

    private static void AssertAll(JsonNode fit)
    {
        Assert.Equal((Values.Length, 0), ((int)fit["rows"]!, (int)fit["gaps"]!));
        Assert.Equal(Values.Average(), (double)fit["mean"]!, 1e-12);
    }
}
