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
    public void AnOptionIsNotTakenForAFileName() =>
        Refused("followed by the option --json", "fit", Save("a.csv", Rows(Values)), "--report", "--json");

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
}
