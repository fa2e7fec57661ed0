using System.IO.Compression;
using System.Text.Json.Nodes;

namespace KernelGen.Tests.Tool;

public class WorkbookTests : ToolTest
{
    private static readonly double[] Values = Series(40);

    [Fact]
    public void ReadsAWorkbook()
    {
        string rows = string.Concat(Values.Select((value, i) =>
            $"<row><c s=\"1\"><v>{45292 + i / 24.0:R}</v></c>{(i == 9 ? "<c t=\"e\"><v>#N/A</v></c>" : $"<c><v>{value:R}</v></c>")}</row>"));
        string data = $"<row>{Text("Mast 4")}</row><row>{Text("when")}{Text("speed\n(m/s)")}</row>{rows}";
        JsonNode fit = Json("fit", Workbook([$"<row>{Text("Notes")}</row>", data]));
        Assert.Equal(
            (3600.0, 40, 1, "speed (m/s)"), ((double)fit["timeStep"]!, (int)fit["rows"]!, (int)fit["gaps"]!, (string)fit["column"]!));
        Close.Absolute(Values.Where((_, i) => i != 9).Average(), (double)fit["mean"]!, 1e-14);

        string two = Workbook([data, data.Replace("<c t=\"e\"><v>#N/A</v></c>", Text("calm"))]);
        Refused("--sheet: 1 'S0', 2 'S1'", "fit", two);
        Refused("line 12: 'calm'", "fit --sheet s1", two);
        File.WriteAllBytes(two, File.ReadAllBytes(two)[..200]);
        Refused("not a workbook that can be read", "fit", two);
    }

    [Theory]
    [InlineData("[h]:mm:ss.000", 0, 0.001)]
    [InlineData("mm:ss.000", 0, 0.001)]
    [InlineData("[h]:mm:ss", -0.0002, 1)]
    [InlineData("h:mm:ss", -20 / 86400.0, 1)]
    [InlineData("h:mm", 45000.5, 3600)]
    [InlineData("h:mm", 0.5, 3600)]
    [InlineData("yyyy-mm-dd hh:mm:ss.000", 45000.5, 0.001)]
    [InlineData("yyyy-mm-dd hh:mm:ss.000", 45000.5, 0.0001)]
    [InlineData("yyyy-mm-dd hh:mm:ss.000", 45001 - 0.0052 / 86400, 0.00025)]
    [InlineData("mm:ss.000", 0, 0.0001)]
    public void AnEvenColumnIsEvenInEitherDateSystem(string format, double firstDay, double seconds)
    {
        string sheet = Sheet(["time"], i => $"<c s=\"1\"><v>{firstDay + i * seconds / 86400:R}</v></c>");
        AssertEven(seconds, Workbook([sheet], format));
        AssertEven(seconds, Workbook([sheet], format, is1904: true));
        AssertEven(seconds, Workbook([sheet], format, isStrict: true));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ADayMayEndAt24(bool is1904)
    {
        string sheet = Sheet(
            ["date", "time"], i => $"<c s=\"2\"><v>{45000 + i / 24}</v></c><c s=\"1\"><v>{(i % 24 + 1) / 24.0:R}</v></c>");
        AssertEven(3600, Workbook([sheet], "h:mm", is1904));
    }

    /// <summary>Day 60 is 29 February 1900, which never was, and so reads as day 59 again.</summary>
    [Fact]
    public void NoRowIsLostAtDay60()
    {
        JsonNode fit = Json("fit --order 2", Workbook([Sheet(["time"], i => $"<c s=\"1\"><v>{50 + i / 2.0}</v></c>")]));
        Assert.Equal((43_200, 0), (StepInSeconds(fit), (int)fit["gaps"]!));
        Assert.Equal(Values.Average(), (double)fit["mean"]!, 1e-12);
    }

    [Fact]
    public void StrictFilesMayWriteDatesAsText() => AssertEven(
        60, Workbook([Sheet(["time"], i => $"<c s=\"1\" t=\"d\"><v>2024-01-31T13:{i:00}:00</v></c>")], isStrict: true));

    private static string Text(string text) => $"<c t=\"inlineStr\"><is><t>{text}</t></is></c>";

    private static string Sheet(string[] titles, Func<int, string> time) =>
        $"<row>{string.Concat(titles.Append("v").Select(Text))}</row>"
        + string.Concat(Values.Select((value, i) => $"<row>{time(i)}<c><v>{value:R}</v></c></row>"));

    private void AssertEven(double seconds, string file)
    {
        JsonNode fit = Json("fit --order 2", file);
        Assert.Equal((seconds, 0), (StepInSeconds(fit), (int)fit["gaps"]!));
        Assert.Equal(DiscreteModel.Fit(Values, 1, 2).Model.Coefficients(2), Numbers(fit["coefficients"]));
        Assert.DoesNotContain("time", Warnings(fit));
    }

    /// <summary>Style 1 has the given format, and style 2 is a date.</summary>
    private string Workbook(string[] sheets, string format = "m/d/yy h:mm", bool is1904 = false, bool isStrict = false)
    {
        string main = isStrict
            ? "xmlns=\"http://purl.oclc.org/ooxml/spreadsheetml/main\""
            : "xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"";
        string relation = isStrict
            ? "http://purl.oclc.org/ooxml/officeDocument/relationships"
            : "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        using var archive = new ZipArchive(File.Create(PathOf("book.xlsx")), ZipArchiveMode.Create);
        Add(
            "workbook.xml",
            $"<workbook {main} xmlns:r=\"{relation}\"><workbookPr date1904=\"{(is1904 ? 1 : 0)}\"/>"
            + $"<sheets>{Each(i => $"<sheet name=\"S{i}\" sheetId=\"{i + 1}\" r:id=\"r{i}\"/>")}</sheets></workbook>");
        Add(
            "_rels/workbook.xml.rels",
            "<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">"
            + Each(i => $"<Relationship Id=\"r{i}\" Type=\"{relation}/worksheet\" Target=\"worksheets/sheet{i}.xml\"/>")
            + $"<Relationship Id=\"s\" Type=\"{relation}/styles\" Target=\"styles.xml\"/></Relationships>");
        Add(
            "styles.xml",
            $"<styleSheet {main}><numFmts><numFmt numFmtId=\"164\" formatCode=\"{format}\"/></numFmts>"
            + "<cellXfs><xf numFmtId=\"0\"/><xf numFmtId=\"164\" applyNumberFormat=\"1\"/>"
            + "<xf numFmtId=\"14\" applyNumberFormat=\"1\"/></cellXfs></styleSheet>");
        for (int i = 0; i < sheets.Length; i++)
            Add($"worksheets/sheet{i}.xml", $"<worksheet {main}><sheetData>{sheets[i]}</sheetData></worksheet>");
        return PathOf("book.xlsx");

        string Each(Func<int, string> part) => string.Concat(Enumerable.Range(0, sheets.Length).Select(part));

        void Add(string entry, string xml)
        {
            using var writer = new StreamWriter(archive.CreateEntry($"xl/{entry}").Open());
            writer.Write(xml);
        }
    }
}
