using KernelGen.Tables;

namespace KernelGen.Tests.Tables;

public class CurveFileTests
{
    [Theory]
    [InlineData("0,1\n0.5,-0.25\n1,0.001\n")]
    [InlineData("\uFEFFt,c\r\n0,1\r\n0.5,-0.25\r\n1,0.001")]
    [InlineData("t;c\r0;1\r0,5;-0,25\r1;0,001\r")]
    [InlineData("0\t1\n0,5\t\u22120,25\n1\t1,0E-3\n")]
    [InlineData("0\t\t1\n0.5\t-0.25\n1\t\t.001\n")]
    [InlineData("  0.0D0   1.0D+0\n  5.0d-1  -2.5D-1\n  1.0D0  1.0D-3\n")]
    [InlineData("0 1\n0,5 -0,25\n1 0,001\n")]
    [InlineData("\"t\",\"c, \"\"raw\"\"\"\n\"0\",\"1\"\n\"0,5\",\"-0,25\"\n\"1\",\"0,001\"\n")]
    [InlineData("t,\"c\n(raw)\"\n0, 1\n0.5 , -0.25\n1, 0.001\n")]
    [InlineData("Run 7 of 12, 6\" pipe\nGain 1000000\n\nt,c\ns,m/s\n0,1\n\n0.5,-0.25\n,\n1,0.001\n,\n")]
    [InlineData("# one\n% two\n@ three\n0 1 # start\n# 7 7\n0.5 -0.25\n1 0.001\n&\n")]
    [InlineData("c,Lag (s)\n1,0\n-0.25,0.5\n0.001,1\n")]
    [InlineData("sep=;\nt;c;\n0;1;\n0.5;-0.25;\n1;0.001\n")]
    [InlineData("\"\",\"t\",\"c\"\n\"1\",0,1\n\"2\",0.5,-0.25\n\"3\",1,0.001\n")]
    [InlineData("\"t\" \"c\"\n\"1\" 0 1\n\"2\" 0.5 -0.25\n\"3\" 1 0.001\n")]
    [InlineData(",0,1\n0,0,1\n1,0.5,-0.25\n2,1,0.001\n")]
    [InlineData("t,c,remark\n0,1,first try\n0.5,-0.25,\n1,0.001,ok\nEnd of data\n")]
    [InlineData("0\0,\01\0\r\0\n\00\0.\05\0,\0-\0.\02\05\0\r\0\n\01\0,\01\0e\0-\03\0")]
    [InlineData("```csv\n0|１\u20280.5|-0.25\u20281|0.001\n```\n\u001A")]
    public void ReadsTwoColumnsInAnyForm(string text)
    {
        CurveTable curve = Read(text);
        Assert.Equal([1, -0.25, 0.001], curve.Values);
        Assert.Equal([0, 0.5, 1], curve.Abscissas!);
        Assert.Equal(0.5, curve.Spacing);
    }

    [Theory]
    [InlineData("1\n0.5\n0.25")]
    [InlineData("1\n0,5\n0,25")]
    [InlineData("1,0\n0,5\n0,25")]
    [InlineData("mu\n1,00\n0,50\n0,25")]
    [InlineData("My kernel, second try\ndt = 0.01\nu10\n-----\n1\n\n0.5\n0.25\n")]
    [InlineData("\"\",\"x\"\n\"1\",1\n\"2\",0.5\n\"3\",0.25\n")]
    [InlineData("\"x\"\n\"1\" 1\n\"2\" 0.5\n\"3\" 0.25\n")]
    [InlineData(",0\n0,1.0\n1,0.5\n2,0.25\n")]
    [InlineData("Report\n\"\"\nmu\n1\n0.5\n0.25\n")]
    [InlineData("1,\n0.5,\n0.25,\n")]
    [InlineData("Data: 1 Response\n  3 Observations\nMean: 0.583333333\n\nData: Y\n---\n  1\n  0.5\n  0.25\n")]
    public void ReadsOneColumnInAnyForm(string text)
    {
        CurveTable curve = Read(text);
        Assert.Equal([1, 0.5, 0.25], curve.Values);
        Assert.Null(curve.Abscissas);
        Assert.Null(curve.Spacing);
    }

    [Theory]
    [InlineData("t,c\n0,\"1,234.5\"\n1,\"2,000\"\n")]
    [InlineData("0;1.234,5\n1;2.000\n")]
    [InlineData("0;1 234,5\n1;2\u202F000\n")]
    [InlineData("0\t1'234.5\n1\t2'000\n")]
    public void ReadsThousandsThatTheColumnProves(string text) =>
        Assert.Equal([1234.5, 2000], Read(text).Values);

    [Theory]
    [InlineData("t,c\n1,5\n2,5\n", 5, 5)]
    [InlineData("# t,c\n1,5\n2,5\n", 5, 5)]
    [InlineData("sep=,\n1,5\n2,5\n", 5, 5)]
    [InlineData("sep=;\n1,5\n2,5\n", 1.5, 2.5)]
    [InlineData("1 500\n2 500\n", 500, 500)]
    [InlineData("0;1,500\n1;2,500\n", 1.5, 2.5)]
    [InlineData("0;1.500\n1;2.500\n", 1.5, 2.5)]
    public void SettlesAmbiguityByWhatTheFileSays(string text, double first, double second) =>
        Assert.Equal([first, second], Read(text).Values);

    [Theory]
    [InlineData("", 0, "empty")]
    [InlineData("# nothing\n\n", 0, "empty")]
    [InlineData("t,c\n", 1, "no row of numbers")]
    [InlineData("1,5\n2,5\n3,5\n", 1, "decimal comma, or two columns")]
    [InlineData("0,10\n1,8\n2\n3,4\n", 1, "decimal comma, or two columns")]
    [InlineData("0\t1,234\n1\t2,345\n", 1, "thousands")]
    [InlineData("0;0,5\n1;1.250\n2;0,7\n", 2, "thousands")]
    [InlineData("0;1.188\n1;987\n2;870\n3;640\n4;410\n", 1, "thousands")]
    [InlineData("lag\n0\n1\n", 0, "no column of values")]
    [InlineData("0;0,5\n1;0.25\n", 2, "decimal comma")]
    [InlineData("0,1.o\n0.1,0.5\n0.2,0.2\n", 1, "'1.o'")]
    [InlineData("0,oops\n0.1,0.5\n0.2,0.2\n", 1, "'oops'")]
    [InlineData("t,c\nzero,1\n0.1,0.5\n0.2,0.2\n", 2, "'zero'")]
    [InlineData("1.0x\n0.5\n0.2\n", 1, "'1.0x'")]
    [InlineData("c\nabout 1.0\n0.5\n0.2\n", 2, "'about 1.0'")]
    [InlineData("value\noops\n0.5\n0.2\n", 2, "'oops'")]
    [InlineData("inf\n0.5\n0.2\n", 1, "'inf'")]
    [InlineData("NaN\n0.5\n0.2\n", 1, "gap")]
    [InlineData("1\n#DIV/0!\n0.2\n", 2, "'#DIV/0!'")]
    [InlineData("1\n#N/A\n0.2\n", 2, "gap")]
    [InlineData("1\n\"\"\n0.2\n", 2, "gap")]
    [InlineData("1\n0.5\nabc\n", 3, "'abc'")]
    [InlineData("100%\n50%\n", 1, "Write 50% as 0.5")]
    [InlineData("1\n1e999\n", 2, "too large")]
    [InlineData("0\n0.1,0.5\n0.2,0.2\n", 1, "1 cell")]
    [InlineData("0,1.0\n0.1\n0.2,0.2\n", 2, "1 cell")]
    [InlineData("0,1.0\n0.1,0.5\n0.2,0.2,7\n", 3, "3 cell")]
    [InlineData("0,1.0\n0.1,0.5\nsecond run\n0.2,0.2\n", 3, "1 cell")]
    [InlineData("0,1.0\n0.1,0.5\nTotal,1.5\n", 3, "'Total'")]
    [InlineData("t,c\n0,1,5\n1,2,5\n3,3,5\n", 1, "2 titles")]
    [InlineData("t,c\n0,\n1,\n", 2, "gap")]
    [InlineData("lag,c,error\n0,1,0.1\n1,0.5,0.2\n", 2, "has 3")]
    [InlineData("1\n2\n3\nt c\n0 1\n1 2\n2 3\n3 4\n", 5, "second table")]
    [InlineData("-1,1.0\n0,0.5\n", 1, "negative")]
    [InlineData("0,1.0\n1,0.5\n1,0.2\n", 3, "must rise")]
    [InlineData("0,1.0\n1,\"0.5\n2,0.2\n", 2, "quote")]
    [InlineData("0.125\n0.25\n0.\0\0\0\05\n", 3, "NUL")]
    public void RefusesWithFileLineAndCause(string text, int line, string cause)
    {
        var refusal = Assert.Throws<TableException>(() => Read(text));
        Assert.Contains(cause, refusal.Message);
        Assert.StartsWith(line > 0 ? $"c.csv, line {line}: " : "c.csv: ", refusal.Message);
    }

    [Theory]
    [InlineData("0 0.033 0.067 0.1", 1.0 / 30, 1.0 / 30)]
    [InlineData("0 0.033 0.067 0.1", null, 1.0 / 30)]
    [InlineData("0.033 0.067 0.1 0.133", null, 1.0 / 30)]
    [InlineData("0 0.067 0.133 0.2", 1.0 / 30, 2.0 / 30)]
    [InlineData("0 0.02 0.03 0.05 0.07", 1.0 / 60, 1.0 / 60)]
    [InlineData("0 0.333333 0.666667 1 1.33333", null, 1.0 / 3)]
    [InlineData("0 0.1 0.2 0.30000000000000004", null, 0.1)]
    [InlineData("0 0.10000000149 0.20000000298 0.30000001192", null, 0.1)]
    [InlineData("0 0.123456789 0.246913578", null, 0.123456789)]
    [InlineData("0 0.1 0.2 0.3", 0.11, 0.1)]
    [InlineData("0.25 1.25 2.25", 1.0, 1.0)]
    [InlineData("0 1 3 4", null, null)]
    [InlineData("0 0.1 0.2 0.4 0.5 0.6", 0.1, null)]
    [InlineData("0 0.033 0.069 0.1", 1.0 / 30, null)]
    public void RecoversTheGridOfRoundedTimes(string times, double? expected, double? spacing)
    {
        string[] written = times.Split(' ');
        CurveTable curve = Read(string.Concat(written.Select(time => $"{time};1\n")), expected);
        Assert.Equal(spacing, curve.Spacing);
        double[] points = [.. written.Select(time => double.Parse(time, System.Globalization.CultureInfo.InvariantCulture))];
        Close.All(points, curve.Abscissas, (spacing ?? 0) / 4);
        if (spacing is double step)
            Close.Relative(step, curve.Abscissas![2] - curve.Abscissas[1], 1e-14);
    }

    [Theory]
    [InlineData("lag,raw,c (V),error\n0,3,1,\n0.5,7,-0.25,0.1\n", "C", 0.5)]
    [InlineData("0 9 1\n0.5 8 -0.25\n", "3", 0.5)]
    [InlineData("c,n,tau\n1,1,0\n-0.25,2,0.5\n", "1", 0.5)]
    [InlineData("a,b,c\n1,1,1\n0.5,-0.25,0\n", "b", null)]
    public void ReadsTheChosenColumn(string text, string column, double? spacing)
    {
        CurveTable curve = Read(text, column: column);
        Assert.Equal([1, -0.25], curve.Values);
        Assert.Equal(spacing, curve.Spacing);
    }

    [Theory]
    [InlineData("lag", "holds the abscissas")]
    [InlineData("4", "The columns are 1 'lag', 2 'a', 3 'b'.")]
    [InlineData(null, "Choose the values with Column")]
    public void RefusesAColumnThatHoldsNoValues(string? column, string cause) => Assert.Contains(
        cause, Assert.Throws<TableException>(() => Read("lag,a,b\n0,1,2\n1,0.5,1\n", column: column)).Message);

    [Fact]
    public void StopsWhenCancelled() =>
        Assert.Throws<OperationCanceledException>(() => Read("1\n2\n", cancellation: new CancellationToken(true)));

    internal static CurveTable Read(string text, double? expectedSpacing = null, string? column = null, CancellationToken cancellation = default) =>
        CurveFile.Read(TableReader.OfText(new StringReader(text), "c.csv", isCurve: true, cancellation: cancellation), expectedSpacing, column);
}
