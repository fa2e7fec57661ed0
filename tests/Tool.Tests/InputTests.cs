using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;

namespace KernelGen.Tests.Tool;

public class InputTests : ToolTest
{
    private static readonly double[] Values = Series(40);

    [Theory]
    [InlineData(65001, true, "Böe °", "")]
    [InlineData(1200, true, "風速", "")]
    [InlineData(1200, false, "風速", "")]
    [InlineData(1201, false, "Böe °", "")]
    [InlineData(1252, false, "Böe °", "")]
    [InlineData(1251, false, "ветер", "--encoding windows-1251")]
    public void DecodesStandardInput(int page, bool mark, string title, string option)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page);
        Input = [.. mark ? encoding.GetPreamble() : [], .. encoding.GetBytes($"t,{title}\n" + Rows(Values, i => $"{i}"))];
        JsonNode fit = Json($"fit - {option} --column", title);
        Close.Absolute(Values.Average(), (double)fit["mean"]!, 1e-14);
    }

    [Fact]
    public void ListsTheColumnsWhereThereIsAChoice()
    {
        string file = Save(
            "a.csv", "time,u (m/s),v,note\n" + string.Concat(Values.Select((value, i) => $"{i},{value},{value + 1},ok\n")));
        Refused("--column: 2 'u (m/s)', 3 'v'.", "fit", file);
        Refused("no column 'w'", "fit --column w", file);
        Refused("line 2: 'ok'", "fit --column note", file);
        Assert.Equal("v", (string)Json("fit --column 3", file)["column"]!);
        Assert.Equal("u (m/s)", (string)Json("fit --column U", file)["column"]!);
    }

    [Fact]
    public void ChoosesTheColumnOfACurve()
    {
        string file = Save("c.csv", "t,xx,yy\n0,1,4\n0.1,0.5,1\n");
        Close.Relative(4, (double)Json("analyze --column yy --correlation", file)["variance"]!, 1e-12);
        Refused("--column in the command", "analyze --correlation", file);
        Refused("--column goes with", "analyze --damping 1 --column 2");
    }

    [Fact]
    public void SaysWhenPointsMayBeThousands() =>
        Assert.Contains("read as decimal points", Warnings(Fit("t;v\n0;1.188\n1;2.040\n2;1.750\n")));

    [Fact]
    public void ReadsAWorkbook()
    {
        string rows = string.Concat(Values.Select((value, i) =>
            $"<row><c s=\"1\"><v>{45292 + i / 24.0:R}</v></c>{(i == 9 ? "<c t=\"e\"><v>#N/A</v></c>" : $"<c><v>{value:R}</v></c>")}</row>"));
        string data = $"<row>{Text("Mast 4")}</row><row>{Text("when")}{Text("speed\n(m/s)")}</row>{rows}";
        JsonNode fit = Json("fit", Workbook("one.xlsx", $"<row>{Text("Notes")}</row>", data));
        Assert.Equal(
            (3600.0, 40, 1, "speed (m/s)"), ((double)fit["timeStep"]!, (int)fit["rows"]!, (int)fit["gaps"]!, (string)fit["column"]!));
        Close.Absolute(Values.Where((_, i) => i != 9).Average(), (double)fit["mean"]!, 1e-14);

        string two = Workbook("two.xlsx", data, data.Replace("<c t=\"e\"><v>#N/A</v></c>", Text("calm")));
        Refused("--sheet: 1 'S0', 2 'S1'", "fit", two);
        Refused("line 12: 'calm'", "fit --sheet s1", two);
        File.WriteAllBytes(two, File.ReadAllBytes(two)[..200]);
        Refused("not a workbook that can be read", "fit", two);

        static string Text(string text) => $"<c t=\"inlineStr\"><is><t>{text}</t></is></c>";
    }

    [Fact]
    public void RefusesALongLineAndBinaryData()
    {
        Refused("limit of 1,048,576 characters", "fit", Save("long.csv", new string('1', 2 << 20)));
        new Random(1).NextBytes(Input = new byte[100_000]);
        Refused("standard input", "fit -");
    }

    [Fact]
    public void MangledFilesGiveAFitOrOneLine()
    {
        string whole = "date,v\n"
            + Rows(Values[..12].Select(value => Math.Round(value, 2)), i => $"2024-01-{i + 10} 12:00:00");
        Gen<string> debris = Gen.OneOf(
            ",", ";", "\n", "-", ":", "/", "9", "0", "99999999999", "NA", " ", "e300", "T", "Z", "Q", "Jan", "\"", "");
        Gen.Select(Gen.Int[0, whole.Length - 30], Gen.Int[0, 5], debris).Array[1, 4].ForAll(400, edits =>
        {
            Input = Encoding.UTF8.GetBytes(
                edits.Aggregate(whole, (text, edit) => text.Remove(edit.Item1, edit.Item2).Insert(edit.Item1, edit.Item3)));
            (int code, string output, string error) = Run("fit - --order 1 --json");
            if (code == 0)
                Assert.True(double.IsFinite((double)JsonNode.Parse(output)!["sigma"]!));
            else
                Assert.Matches("^error: (standard input|The series|The model)[^\n]*\n$", error.ReplaceLineEndings("\n"));
        });
    }

    private string Workbook(string name, params string[] sheets)
    {
        const string Main = "xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"";
        const string Relation = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        using ZipArchive archive = ZipFile.Open(PathOf(name), ZipArchiveMode.Create);
        Add(
            "workbook.xml",
            $"<workbook {Main} xmlns:r=\"{Relation}\"><sheets>{Each(i => $"<sheet name=\"S{i}\" sheetId=\"{i + 1}\" r:id=\"r{i}\"/>")}</sheets></workbook>");
        Add(
            "_rels/workbook.xml.rels",
            "<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">"
            + Each(i => $"<Relationship Id=\"r{i}\" Type=\"{Relation}/worksheet\" Target=\"worksheets/sheet{i}.xml\"/>")
            + $"<Relationship Id=\"s\" Type=\"{Relation}/styles\" Target=\"styles.xml\"/></Relationships>");
        Add(
            "styles.xml",
            $"<styleSheet {Main}><cellXfs><xf numFmtId=\"0\"/><xf numFmtId=\"22\" "
            + $"applyNumberFormat=\"1\"/></cellXfs></styleSheet>");
        for (int i = 0; i < sheets.Length; i++)
            Add($"worksheets/sheet{i}.xml", $"<worksheet {Main}><sheetData>{sheets[i]}</sheetData></worksheet>");
        return PathOf(name);

        string Each(Func<int, string> part) => string.Concat(Enumerable.Range(0, sheets.Length).Select(part));

        void Add(string entry, string xml)
        {
            using var writer = new StreamWriter(archive.CreateEntry($"xl/{entry}").Open());
            writer.Write(xml);
        }
    }
}
