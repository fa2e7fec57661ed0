using System.Globalization;
using System.Text;
using KernelGen.Tables;

namespace KernelGen.Tests.Tables;

public class TableReaderTests
{
    private static readonly Gen<double> AnyFinite = Gen.Long.Select(BitConverter.Int64BitsToDouble).Where(double.IsFinite);

    private static readonly Gen<string> Debris = Gen.OneOf(
        ",",
        ";",
        "\t",
        " ",
        "\"",
        "\n",
        "\r",
        "\0",
        "#",
        "%",
        "@",
        ".",
        "-",
        "e",
        "1",
        "0",
        "NA",
        "x",
        "\uFEFF",
        "\uD800",
        "\u2028",
        "sep=", "1e400", "1e-400", "2024-01-01", "\"\"", "|", ":", "(", "@ s9 legend \"a\"\n");

    [Theory]
    [InlineData("date,speed\n,m/s\n2024-01-01,1.5\n", "date|speed")]
    [InlineData("Mast,\ndate,speed\n2024-01-01,1.5\n", "date|speed")]
    [InlineData("time,10,20\n0,1.5,2.5\n1,1.5,2.5\n", "time|10|20")]
    [InlineData("Time (s)  Speed [m/s]\n0 1.5\n", "Time (s)|Speed [m/s]")]
    [InlineData("# made today\n# t v\n0 1.5\n", "t|v")]
    [InlineData("@ xaxis  label \"Time (ps)\"\n@ s0 legend \"LJ (SR)\"\n0 1.5\n", "Time (ps)|LJ (SR)")]
    [InlineData("A title\nspeed\n1.5\n", "speed")]
    public void NamesTheColumns(string text, string names) =>
        Assert.Equal(names.Split('|'), TableReader.OfText(new StringReader(text), "t").Columns.Select(column => column.Name));

    [PublicDataTheory]
    [InlineData("Lew.dat", 1, 200, -213)]
    [InlineData("Mavro.dat", 1, 50, 2.0018)]
    [InlineData("NumAcc4.dat", 1, 1001, 10000000.2)]
    [InlineData("co2.csv", 2, 2284, 19580329)]
    [InlineData("irregular.xvg", 75, 151, 0)]
    [InlineData("ocxo_frequency.txt", 1, 19982, 10000000.126856699585915)]
    public void FindsTheDataOfPublishedFiles(string file, int columns, int rows, double first)
    {
        var table = TableReader.OfText(new StringReader(File.ReadAllText(PublicData.PathOf(file))), file);
        List<double> values = [];
        while (table.Read())
            values.Add(table.Number(table.Columns[0]));
        Assert.Equal((columns, rows, first), (table.Columns.Count, values.Count, values[0]));
    }

    [Fact]
    public void ParsesAsTheFrameworkDoes() =>
        Gen.Select(Gen.OneOf(AnyFinite, Gen.Double[-1e4, 1e4]), Gen.OneOf("R", "G17", "G15", "E8", "F3", "F20"))
            .ForAll(5000, pair =>
        {
            string text = pair.Item1.ToString(pair.Item2, CultureInfo.InvariantCulture);
            Assert.True(WrittenNumber.TryParse(text, out WrittenNumber number));
            Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), number.Value);
        });

    [Fact]
    public void ReadsBackWhatWasWrittenOrRefuses()
    {
        int read = 0;
        Gen.Select(
            Gen.Double[-3000, 3000].Array[2, 30],
            Gen.OneOf(",", ";", "\t", "  ", ""),
            Gen.OneOf("R", "F0", "F1", "F3", "E4"),
            Gen.Bool,
            Gen.Bool)
            .ForAll(1500, drawn =>
            {
                (double[] values, string separator, string format, bool comma, bool header) = drawn;
                string[] cells = [.. values.Select(value => value.ToString(format, CultureInfo.InvariantCulture))];
                string Row(string cell, int i) =>
                    (separator == "" ? "" : i + separator) + (comma && separator != "," ? cell.Replace('.', ',') : cell);
                string text = (header ? (separator == "" ? "v\n" : $"t{separator}v\n") : "")
                    + string.Join('\n', cells.Select(Row));
                if (TryRead(text) is not { } curve)
                    return;
                Assert.Equal(cells.Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)), curve.Values);
                read++;
            });
        Assert.InRange(read, 1450, 1500);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void MangledFilesGiveACurveOrARefusal()
    {
        Gen<string> files = Gen.OneOf(
            "t,c\n0,1\n0.5,0.25\n1,0.125\n",
            "Title\n\"a\";\"b\"\r\n0;1,5\r\n1;2,5\r\n",
            "# c\n1\n2\n3\n",
            ",0\n0,1\n1,2\n",
            "0 1\n1 2\n",
            "");
        Gen.Select(files, Gen.Select(Gen.Int[0, 99], Gen.Int[0, 3], Debris).Array[1, 8]).ForAll(10_000, drawn =>
        {
            string text = drawn.Item1;
            foreach ((int place, int cut, string debris) in drawn.Item2)
            {
                int at = place % (text.Length + 1);
                text = text.Remove(at, Math.Min(cut, text.Length - at)).Insert(at, debris);
            }

            if (TryRead(text) is not { } curve)
                return;
            Assert.NotEmpty(curve.Values);
            Assert.All(curve.Values, value => Assert.True(double.IsFinite(value)));
            double[] points = curve.Abscissas ?? [];
            Assert.All(
                points, (point, i) => Assert.True(double.IsFinite(point) && (i == 0 ? point >= 0 : point > points[i - 1])));
        });
    }

    [Theory]
    [InlineData("1")]
    [InlineData("1,")]
    [InlineData("\"")]
    [InlineData("a\n")]
    [InlineData("\0")]
    public void RefusesAnEndlessFileOfRubbishAfterABoundedPart(string pattern)
    {
        var text = new Repeating(pattern, int.MaxValue);
        Assert.Throws<TableException>(() => TableReader.OfText(text, "endless"));
        Assert.InRange(text.Position, 1, 4 * LineReader.LongestLine);
    }

    [Fact]
    public void StreamsRowsWithoutAllocating()
    {
        const string Row = "0.5,1.2345678901234567\r\n";
        var table = TableReader.OfText(new Repeating(Row, 200_000 * Row.Length), "long");
        long before = GC.GetAllocatedBytesForCurrentThread();
        int rows = 0;
        while (table.Read())
            rows += table.Number(table.Columns[1]) == 1.2345678901234567 ? 1 : 0;
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 100_000);
        Assert.Equal((200_000, 200_000), (rows, table.Line));
    }

    [Fact]
    public void NamesTheLineOfAFaultFarDown()
    {
        string text = new StringBuilder().Insert(0, "0.5\r\n", 50_000).Append("0,5\r\n").ToString();
        Assert.StartsWith("c.csv, line 50001: ", Assert.Throws<TableException>(() => CurveFileTests.Read(text)).Message);
    }

    private static CurveTable? TryRead(string text)
    {
        try
        {
            return CurveFileTests.Read(text);
        }
        catch (TableException refusal)
        {
            Assert.DoesNotContain(refusal.Message, char.IsControl);
            return null;
        }
    }

    private sealed class Repeating(string pattern, int length) : TextReader
    {
        public int Position { get; private set; }

        public override int Read() => Position < length ? pattern[Position++ % pattern.Length] : -1;
    }
}
