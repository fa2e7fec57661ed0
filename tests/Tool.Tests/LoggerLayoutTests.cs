using System.IO.Compression;
using System.Text.Json.Nodes;

namespace KernelGen.Tests.Tool;

/// <summary>Headers, cells and rows that loggers and solvers write, and that a plain table does not have.</summary>
public class LoggerLayoutTests : ToolTest
{
    private static readonly DateTime Start = new(2024, 3, 5, 10, 0, 0);
    private static readonly double[] Values = [.. Series(200).Select(value => Math.Round(10 + value, 3))];

    /// <summary>A format takes 0 the seconds, 1 the value, 2 the row's number and 3 the date.</summary>
    [Theory]
    [InlineData("DATE TIME X Y |", "{3:yyyy-MM-dd HH:mm:ss.f} {1} 7", "--column X")]
    [InlineData("(\"Time Step\" \"drag\" \"flow-time\")", "{2} {1} {0}", "--column drag")]
    [InlineData("X,CH1,Start,Increment,\nSequence,Volt,-6e-4,5e-1", "{2},{1},", "")]
    [InlineData("Sample Interval,0.5\nn,CH1", "{2},{1}", "")]
    [InlineData("time,CH1", "{0},+ {1}", "")]
    [InlineData("# Time", "{0} ({1} 2.5 0)", "--column 2")]
    [InlineData("12", "{0},{1}", "")]
    [InlineData("time,x", "{3:HH} h {3:mm} m {3:ss} s,{1}", "--column x --dt 0.5")]
    [InlineData("", "IMU,{0},{1},1,2\nBARO,{0},3", "--where 1=IMU --time 2 --column 3")]
    [InlineData("", "IMU,{0},3,1,2\nBARO,{0},{1}", "--where 1=BARO --time 2 --column 3")]
    [InlineData("kind,t,x,y", "IMU,{0},{1},1\nBARO,{0}", "--where kind=IMU --column x")]
    public void ReadsTheColumn(string header, string format, string options)
    {
        string rows = Lines(i => string.Format(null, format, i * 0.5, Values[i], i, Start.AddSeconds(i * 0.5)));
        AssertRead(Fit($"{header}\n{rows}".TrimStart(), options));
    }

    [Fact]
    public void LabelsMayBeFractions()
    {
        string Row(int i, double depth, double offset) => $"{i * 0.5},{depth},{Values[i] + offset}";

        string apart = Save("a.csv", "t,depth,x\n" + Lines(i => $"{Row(i, 0.5, 0)}\n{Row(i, 1.5, 20)}"));
        Refused("--where depth=0.5", "fit --column x", apart);
        AssertRead(Json("fit --column x --where depth=0.5", apart));
        string alike = Lines(i => $"{Row(i, 0.5, 0)}\n{Row(i, 1.5, 0.1)}");
        string stacked = Lines(i => Row(i, 0.5, 0)) + Lines(i => Row(i, 1.5, 0.1));
        Assert.All(
            [alike, stacked], rows => Assert.Contains("--where depth=0.5", Warnings(Fit("t,depth,x\n" + rows, "--column x"))));
    }

    [Fact]
    public void APartOfTheTimeIsNoLabel() => Assert.DoesNotContain(
        "--where", Warnings(Fit(Lines(i => $"{Start.AddSeconds(i):HH mm ss} {Values[i]}"), "--column 4 --time none --dt 1")));

    [Fact]
    public void CountersAreNoDate() => Assert.Null(
        (string?)Fit(Lines(i => $"{1 + i / 50} {1 + i / 10 % 5} {1 + i % 10} {Values[i]}"), "--column 4")["timeUnit"]);

    [Fact]
    public void ADateMayStandOnlyOnTheFirstRowOfItsDay()
    {
        static string Date(int i) => i % 48 == 0 ? $"{Start.AddDays(i / 48):yyyy-MM-dd}" : "";

        AssertRead(Fit("Date,Time,x\n" + Lines(i => $"{Date(i)},{i % 48 / 2}:{i % 2 * 30:00},{Values[i]}"), "--time-unit h"));
    }

    [Fact]
    public void ValuesMayComeInEverySecondAndThirdRow() => AssertRead(Fit("t,x\n" + string.Concat(
        Enumerable.Range(0, 500).Select(i => $"{i * 0.2:F1},{(i % 5 is 0 or 3 ? Values[i * 2 / 5] : "")}\n"))));

    [Fact]
    public void NulsAtTheEndAreACutLine()
    {
        string text = "t,x\n" + Lines(i => $"{i * 0.5},{Values[i]}") + "100,9.1" + new string('\0', 40_000);
        JsonNode fit = Fit(text);
        AssertRead(fit);
        Assert.Contains("cut off on line 202", Warnings(fit));
        Refused("NUL", "fit", Save("hole.csv", text + "101,9\n"));
    }

    [Fact]
    public void RefusalsSayWhatTheFileIs()
    {
        string run = "Step Temp\n" + Lines(i => $"{100 * i} {Values[i]}") + "Loop time of 1.2 on 4 procs\n";
        Refused("two runs", "fit", Save("md.log", run + run));

        using (ZipArchive archive = ZipFile.Open(PathOf("a.npz"), ZipArchiveMode.Create))
            archive.CreateEntry("x.npy");
        Refused("NumPy .npz archive", "fit", PathOf("a.npz"));

        string error = Run("fit --column x", Save("a.csv", "t,x\n" + Lines(i => $"{i},{Values[i]}V"))).Error;
        Assert.Contains("not a finite number", error);
        Assert.DoesNotContain("--missing", error);
    }

    private static string Lines(Func<int, string> row) => string.Concat(Values.Select((_, i) => row(i) + "\n"));

    private static void AssertRead(JsonNode fit)
    {
        Assert.Equal((0.5, 0), ((double)fit["timeStep"]!, (int)fit["gaps"]!));
        Assert.Equal(Values.Average(), (double)fit["mean"]!, 1e-12);
    }
}
