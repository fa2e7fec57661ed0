using System.Globalization;
using System.Text.Json.Nodes;

namespace KernelGen.Tests.Tool;

/// <summary>Files as loggers, oscilloscopes and lab software write them.</summary>
public class InstrumentFileTests : ToolTest
{
    private const string LabView = "LabVIEW Measurement\t\nWriter_Version\t2\nSeparator\tTab\n***End_of_Header***\t\n\t\n"
        + "Channels\t1\t\nSamples\t100\t\nDelta_X\t0.5\t\n***End_of_Header***\t\t\nX_Value\tv\tComment\n";

    private static readonly DateTime Start = new(2024, 2, 29, 23, 59, 0);
    private static readonly double[] Values = Series(100);

    /// <summary>A row's format takes 0 its number, 1 the value, 2 the seconds, 3 the date and 4 the duration.</summary>
    [Theory]
    [InlineData(LabView, "{2:F6}\t{1}", 0.5)]
    [InlineData("Model,MSO\nRecord Length,100\n\nTIME,v\n", "{2},{1}", 0.5)]
    [InlineData("Index,ElapsedTime,v\n", "{0},{2},{1}", 0.5)]
    [InlineData("id,millis,v\n", "{0},{2},{1}", 20)]
    [InlineData("Time,v\n", "{2} sec,{1}", 0.25)]
    [InlineData(",v\n", "{4:%d} days {4:hh\\:mm\\:ss},{1}", 3600)]
    [InlineData("Time (mm:ss),v\n", "{4:mm\\:ss},{1}", 2)]
    [InlineData("Time (hh:mm:ss),v\n", "{4:hh\\:mm\\:ss},{1}", 2)]
    [InlineData("Time,v\n", "{3:HH:mm:ss:fff},{1}", 0.125)]
    [InlineData("Time,v\n", "{3:yyyy-MM-dd HH:mm:ss} CET,{1}", 60)]
    [InlineData("Time\tv\n", "{3:dd.MM.yyyy, HH:mm:ss}\t{1}", 60)]
    [InlineData("Time\tv\n", "{3:R}\t{1}", 60)]
    [InlineData("date time v\n", "[{3:yyyy-MM-dd HH:mm:ss}] {1}", 1)]
    [InlineData("YEAR,MO,DY,HR,v\n", "{3:yyyy,M,d,H},{1}", 3600)]
    [InlineData("date,hour,v\n", "{3:yyyy-MM-dd,H},{1}", 3600)]
    [InlineData("date,hour,v\n", "{3:yyyyMMdd,H},{1}", 10800)]
    [InlineData("date,time,v\n", "{3:yyyyMMdd,HH:mm},{1}", 43200)]
    public void FindsTheValuesAndTheirStep(string header, string row, double step)
    {
        JsonNode fit = Fit(header + Lines(row, step), "--order 2");
        Assert.Equal(("v", step), ((string)fit["column"]!, (double)fit["timeStep"]!));
        Assert.Equal(DiscreteModel.Fit(Values, step, 2).Model.Coefficients(2), Numbers(fit["coefficients"]));
        Assert.DoesNotContain("time", Warnings(fit));
    }

    [Fact]
    public void SettingsAreNotRowsAndNoSegmentIsLost()
    {
        Assert.Equal(Values.Average(), (double)Fit(LabView + Lines("\t{1}", 1))["mean"]!, 1e-12);
        string segment = LabView + Lines("{2}\t{1}", 0.5);
        Refused("line 111", "fit", Save("two.lvm", segment + segment));
    }

    [Fact]
    public void SaysWhenTheTimeMayOnlyCountRows()
    {
        string text = "Sample,v\n" + Lines("{0},{1}", 1);
        Assert.Contains("only counts the rows", Warnings(Fit(text)));
        Assert.DoesNotContain("--dt", Warnings(Fit(text, "--dt 0.5")));
    }

    [Fact]
    public void UnixTimeIsNotAPackedDate()
    {
        string text = "timestamp,v\n" + Rows(Values[..20], i => $"{1701010100 + 100 * (i > 5 ? i + 2 : i)}");
        Assert.Equal(100, (double)Fit(text)["timeStep"]!);
    }

    [Theory]
    [InlineData(-9999)]
    [InlineData(99.9)]
    public void PointsOutACodeForMissingValues(double code)
    {
        string With(double gap) => Rows(Values.Select((value, i) => i % 40 == 7 ? gap : value));

        Assert.Contains($"{code}, in 3 rows", Warnings(Fit(With(code))));
        string expected = Fit(With(double.NaN)).ToJsonString();
        Assert.DoesNotContain("--missing", expected);
        Assert.Equal(expected, Fit(With(code), $"--missing {code}").ToJsonString());
        Assert.Equal(expected, Fit(With(double.NaN).Replace("NaN", ".")).ToJsonString());
    }

    [Fact]
    public void ALevelOfACoarseSeriesIsNoOutlier()
    {
        double[] levels = [10000000.1, 10000000.2, 10000000.3];
        string text = Rows(Values.Select(value => levels[1 + Math.Sign((int)value)]));
        Assert.DoesNotContain("--missing", Warnings(Fit(text)));
    }

    [Fact]
    public void RainInMillimetresIsNoMonth()
    {
        JsonNode fit = Fit("year,mm\n" + Rows(Values.Select(value => 600 + 50 * value), i => $"{1900 + i}"));
        Assert.Equal(("mm", 1.0), ((string)fit["column"]!, (double)fit["timeStep"]!));
    }

    [Fact]
    public void SaysHowToSaveASeriesThatIsOneRow() =>
        Refused("as a column", "fit", Save("row.csv", Rows(Values).TrimEnd().Replace('\n', ',')));

    private static string Lines(string row, double step) => string.Concat(
        Values.Select((value, i) => string.Format(
            CultureInfo.InvariantCulture,
            row + "\n",
            i + 1, value, i * step, Start.AddSeconds(i * step), TimeSpan.FromSeconds(i * step))));
}
