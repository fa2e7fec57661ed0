namespace KernelGen.Tests.Fitting;

public class JointRefusalTests
{
    private static readonly double[] A = Series.White(400, 1, 1), B = Series.White(400, 1, 2), C = Series.White(400, 1, 3);

    [Theory]
    [InlineData(0)]
    [InlineData(0.3)]
    public void ColumnsWithoutNoiseOfTheirOwnAreNamed(double gaps)
    {
        void Check(string cause, params double[][] columns) => Refused(cause, columns.WithGaps(gaps, 1));

        Check("columns[1] are constant (2.5)", A, Of(_ => 2.5), B);
        Check("columns[2] duplicate those of columns[0]", A, B, A);
        Check("columns[2] duplicate those of columns[1]", A, B, Of(n => 32 - 1.8 * B[n]));
        Check("columns[3] are a linear combination of columns[0] and columns[2]", A, B, C, Of(n => Math.Round(A[n] - 2 * C[n], 6)));
    }

    [Fact]
    public void ColumnsOfTheWrongShapeAreRefused()
    {
        Refused("columns[0] has 400 values and columns[1] has 399", [A, B[1..]]);
        Refused("columns[1] is null", [A, null!]);
        Refused("from 1 to 32 columns, but there are 0", []);
        Refused("from 1 to 32 columns, but there are 400", [.. A.Zip(B, (a, b) => new[] { a, b })]);
        Refused("needs at least 3 in each, but columns[0] has 2", [A[..2], B[..2]]);
        Refused("at order 3 needs at least 12 in each, but columns[1] has 11", [A, Of(n => n < 11 ? B[n] : double.NaN)], 3);
        Assert.Throws<ArgumentNullException>(() => MultichannelModel.Fit(null!, 1));
    }

    [Fact]
    public void ValuesThatCannotBeFittedAreRefused()
    {
        Refused("index 7 of columns[1] is infinite", [A, Of(n => n == 7 ? double.PositiveInfinity : B[n])]);
        Refused("beyond the range of a double", [A, Of(n => 1e200 * B[n])]);
        Refused("never have a value in the same row", [Of(n => n % 2 == 0 ? A[n] : double.NaN), Of(n => n % 2 == 1 ? B[n] : double.NaN)]);
        Refused("comes 1 step after", [Of(n => n % 2 == 0 ? A[n] : double.NaN), Of(n => n % 2 == 0 ? B[n] : double.NaN)]);
    }

    [Fact]
    public void ArgumentsOutOfRangeAreRefused()
    {
        Refused("between 0 and 512, but is 513", [A, B], 513);
        Refused("between 0 and 512, but is -1", [A, B], -1);
        Assert.Contains("timeStep", Assert.ThrowsAny<ArgumentException>(() => MultichannelModel.Fit([A, B], 0)).Message);
        Assert.Contains("Burg or YuleWalker", Assert.ThrowsAny<ArgumentException>(() => MultichannelModel.Fit([A, B], 1, 1, (FitMethod)7)).Message);
        Assert.Contains("begin at lag 1", Assert.ThrowsAny<ArgumentException>(() => MultichannelModel.Fit([A, B], 1).Coefficients(0)).Message);
    }

    private static double[] Of(Func<int, double> value) => [.. Enumerable.Range(0, A.Length).Select(value)];

    private static void Refused(string cause, double[][] columns, int? order = null) =>
        Assert.Contains(cause, Assert.ThrowsAny<ArgumentException>(() => MultichannelModel.Fit(columns, 1, order)).Message);
}
