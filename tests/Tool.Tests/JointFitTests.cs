using System.Text.Json.Nodes;
using KernelGen.Tests.Fitting;

namespace KernelGen.Tests.Tool;

/// <summary><c>fit</c> with several columns: how they are read, what is printed, and what is refused.</summary>
public class JointFitTests : ToolTest
{
    private const string Both = "--column a --column b --order 2";

    private static readonly double[][] Pair = Columns.OfOrderTwo(300, 1);

    [Theory]
    [InlineData("burg", FitMethod.Burg)]
    [InlineData("yule-walker", FitMethod.YuleWalker)]
    public void TheJsonHoldsTheLibrarysFitInTheOrderOfTheOptions(string word, FitMethod method)
    {
        double[][] columns = Pair.WithGaps(0.05, 1);
        MultichannelFit expected = MultichannelModel.Fit([columns[1], columns[0]], 0.25, method: method);

        JsonNode fit = Fit(Table(columns, row => $"{0.25 * row}"), $"--column b --column 2 --method {word}");

        Assert.Equal(["b", "a"], fit["columns"]!.AsArray().GetValues<string>());
        Assert.Equal([columns[1].Count(double.IsNaN), columns[0].Count(double.IsNaN)], Numbers(fit["gaps"]));
        Assert.Equal((300, 0.25, expected.Order, word), ((int)fit["rows"]!, (double)fit["timeStep"]!, (int)fit["order"]!, (string)fit["method"]!));
        Assert.Equal(expected.Means, Numbers(fit["means"]));
        Assert.Equal(expected.Model.Covariance(0).ByRows(), Entries(fit["covariance"]));
        Assert.Equal(expected.InnovationCovariance.ByRows(), Entries(fit["innovationCovariance"]));
        AssertCoefficients(expected, fit);
    }

    [Fact]
    public void TheSummaryNamesEachChannel()
    {
        string text = Succeed($"fit {Both} --dt 1", Save("data.csv", Table(Pair)));

        Assert.Matches(@"Channel 1 +column 'b': 300 values; mean \S+; standard deviation", text);
        Assert.Matches(@"Order +2 \(Nuttall–Strand\)\s+Correlations +at lag 0, 0\.\d+ between 0 and 1\s+Strongest .*\s+Verdict +good", text);
    }

    // The second column is the first of three steps before, plus as much noise again, so they correlate by √½.
    [Fact]
    public void TheSummaryShowsADelayedCoupling()
    {
        var random = new Random(1);
        double[] first = [.. Enumerable.Range(0, 5003).Select(_ => random.NextDouble())];
        double[][] columns = [first[3..], Array.ConvertAll(first[..^3], value => value + random.NextDouble())];

        Assert.Matches(@"Strongest +0\.(69|70|71|72)\d*, where 1 follows 0 by 1\.5\b", Succeed("fit --column a --column b --dt 0.5", Save("data.csv", Table(columns))));
    }

    [Fact]
    public void RowsStayTogetherWhenTheyAreReversedSortedRepeatedOrLost()
    {
        string[] lines = Table(Pair, row => $"{row}").TrimEnd().Split('\n');
        JsonNode Read(IEnumerable<string> rows) => Fit(string.Join('\n', rows.Prepend(lines[0])) + "\n", Both);
        MultichannelFit whole = MultichannelModel.Fit(Pair, 1, 2);

        AssertCoefficients(whole, Read(lines.Skip(1).Reverse()));
        AssertCoefficients(whole, Read([.. lines[1..50], lines[51], lines[50], .. lines[52..]]));
        AssertCoefficients(whole, Read([.. lines[1..51], .. lines[50..]]));
        AssertCoefficients(whole, Read([.. lines[1..200], .. lines[150..]]));
        AssertCoefficients(
            MultichannelModel.Fit([.. Pair.Select(column => column.Select((value, row) => row is >= 99 and < 104 ? double.NaN : value).ToArray())], 1, 2),
            Read([.. lines[1..100], .. lines[105..]]));
    }

    [Fact]
    public void ASlowColumnSetsTheTimeStepOfAll()
    {
        JsonNode fit = Fit([Pair[0], [.. Pair[1].Select((value, row) => row % 3 == 1 ? value : double.NaN)]], "--order 2");

        Assert.Equal(3, (double)fit["timeStep"]!);
        Assert.Contains("In column 'b' there is a value only once in 3 rows", Warnings(fit));
        AssertCoefficients(MultichannelModel.Fit([.. Pair.Select(column => column.Where((_, row) => row % 3 == 1).ToArray())], 3, 2), fit);
    }

    [Fact]
    public void ACodeForAGapIsPointedOutInItsColumn()
    {
        double[][] columns = [Pair[0], [.. Pair[1].Select((value, row) => row == 70 ? -9999 : value)]];

        Assert.Contains("In column 'b', the value -9999", Warnings(Fit(columns)));
        Assert.Equal([0, 1], Numbers(Fit(columns, "--missing -9999")["gaps"]));
    }

    [Fact]
    public void ColumnsWithoutNoiseOfTheirOwnAreNamed()
    {
        void Check(string cause, Func<int, double> third) =>
            Refused(cause, $"fit {Chosen(3)}", Save("data.csv", Table([.. Pair, [.. Pair[0].Select((_, row) => third(row))]])));

        Check("column 'c' are constant (4)", _ => 4);
        Check("column 'c' duplicate those of column 'b'", row => Pair[1][row]);
        Check("column 'c' are a linear combination of column 'a' and column 'b'", row => Pair[0][row] - Pair[1][row]);
    }

    [Theory]
    [InlineData("--model ou", "--model ou fits one column, but there are 2")]
    [InlineData("--keep-distribution", "--keep-distribution goes with one column")]
    [InlineData("--column 2", "--column names column 'a' more than once")]
    [InlineData("--column time", "column 'time' is the time")]
    [InlineData("--time b", "--column and --time both name column 'b'")]
    [InlineData("--column x", "'x'")]
    [InlineData("--order 513", "between 0 and 512")]
    [InlineData("--order 100", "needs at least 303 in each, but column 'a' has 300")]
    [InlineData("--emit Models --name Means", "would clash")]
    public void RefusesInOneLine(string options, string cause) =>
        Refused(cause, $"fit {Chosen(2)} {options}", Save("data.csv", Table(Pair, row => $"{row}")));

    private static void AssertCoefficients(MultichannelFit expected, JsonNode fit) => Assert.Equal(
        Enumerable.Range(1, expected.Order).Select(lag => expected.Coefficients(lag).ByRows()), fit["coefficients"]!.AsArray().Select(Entries));
}
