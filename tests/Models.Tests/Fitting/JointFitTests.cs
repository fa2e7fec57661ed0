using System.Globalization;
using MathNet.Numerics.LinearAlgebra;

namespace KernelGen.Tests.Fitting;

public class JointFitTests
{
    private static readonly MatrixBuilder<double> Build = Matrix<double>.Build;

    private static readonly (int, int, int, double)[] Resonance = [(1, 0, 0, 1.9), (2, 0, 0, -0.99), (1, 1, 1, 0.5), (2, 1, 0, 0.3)];

    [Theory]
    [InlineData(FitMethod.Burg)]
    [InlineData(FitMethod.YuleWalker)]
    public void AKnownAutoregressionIsFound(FitMethod method)
    {
        double[][] columns = Columns.OfOrderTwo(200_000, 1);
        columns[1] = [.. columns[1].Select(value => value + 7)];

        MultichannelFit fit = MultichannelModel.Fit(columns, 0.5, method: method);

        // The standard errors are at most 0.003 for a coefficient, 0.0012 for a covariance and 0.003 for a mean.
        Assert.Equal((2, 2, 0.5), (fit.Order, fit.Model.Channels, fit.Model.TimeStep));
        Close.All([0.5, 0.1, 0.4, 0.5], fit.Coefficients(1).ByRows(), 0.012);
        Close.All([0, 0, 0.25, 0], fit.Coefficients(2).ByRows(), 0.012);
        Assert.Equal([0, 0, 0, 0], fit.Coefficients(3).ByRows());
        Close.All([0, 7], [.. fit.Means], 0.012);

        // From Lyapunov's equation.
        Close.All([0.13123055, 0.06609815, 0.06609815, 0.18130995], fit.Model.Covariance(0).ByRows(), 0.005);
        Close.All([0.04647230, 0.03988940, 0.11349646, 0.10849338], fit.Model.Covariance(2).ByRows(), 0.005);
    }

    [PublicDataFact]
    public void YuleWalkerIsThatOfR()
    {
        string[][] rows = [.. File.ReadLines(PublicData.PathOf("macrodata_logdiff.csv")).Select(line => line.Split(','))];
        double[][] columns = [.. Enumerable.Range(0, 3).Select(i => rows.Select(row => double.Parse(row[i], CultureInfo.InvariantCulture)).ToArray())];

        MultichannelFit fit = MultichannelModel.Fit(columns, 1, 2, FitMethod.YuleWalker);

        Close.All(
            [
                -0.30247950847658556, 0.6828753364810582, 0.03446174537839567, -0.10429347226037472, 0.27198811405489864, 0.026807124614154756,
                -2.137305185214969, 4.457548346458046, 0.2287942694911812,
            ],
            fit.Coefficients(1).ByRows(),
            1e-12);
        Close.All(
            [
                0.012521613890819542, 0.2921327342959546, -0.0081237810156746, -0.11203586249880129, 0.221198761153174, 0.021603956445944966,
                0.3450113425998181, 0.8876946181991501, -0.11855011748433193,
            ],
            fit.Coefficients(2).ByRows(),
            1e-12);
        Close.All(
            [
                5.667762376270176e-05, 2.9137607602150646e-05, 0.00022585987895937937, 2.9137607602150643e-05, 4.120213334353466e-05,
                3.5175674465473686e-05, 0.00022585987895937937, 3.517567446547369e-05, 0.0015656016310472663,
            ],
            fit.InnovationCovariance.ByRows(),
            1e-16);
    }

    [Fact]
    public void YuleWalkerHasTheCovariancesOfTheData()
    {
        double[][] columns = Columns.OfOrderTwo(300, 2);
        Matrix<double> x = Centred(columns);

        MultichannelModel model = MultichannelModel.Fit(columns, 1, 4, FitMethod.YuleWalker).Model;

        for (int lag = 0; lag <= 4; lag++)
            Close.All((From(x, lag) * UpTo(x, 300 - lag).Transpose() / 300).ToRowMajorArray(), model.Covariance(lag).ByRows(), 1e-11);
    }

    /// <summary>The method in plain matrices, with Sylvester's equation as one linear system.</summary>
    [Fact]
    public void BurgIsTheMethodOfNuttallAndStrand()
    {
        double[][] columns = [.. Columns.Autoregression(Resonance, new[,] { { 1, 0 }, { 0.5, 1 } }, 700, 3), Series.Relaxing(700, 0.2, 30, 4)];
        Matrix<double> e = Centred(columns), b = e, pf = e * e.Transpose() / 700, pb = pf, one = Build.DenseIdentity(3);
        List<Matrix<double>> forward = [], backward = [];
        for (int order = 0; order < 4; order++)
        {
            (e, b) = (From(e, 1), UpTo(b, b.ColumnCount - 1));
            Matrix<double> system = one.KroneckerProduct(e * e.Transpose() * pf.Inverse()) + (b * b.Transpose() * pb.Inverse()).KroneckerProduct(one);
            Matrix<double> partial = Build.Dense(3, 3, [.. system.Solve(Vector<double>.Build.Dense((2 * e * b.Transpose()).ToColumnMajorArray()))]);
            Matrix<double> a = partial * pb.Inverse(), c = partial.Transpose() * pf.Inverse();
            (forward, backward) = ([.. forward.Select((f, r) => f - a * backward[^(r + 1)]), a], [.. backward.Select((g, r) => g - c * forward[^(r + 1)]), c]);
            (e, b, pf, pb) = (e - a * b, b - c * e, (one - a * c) * pf, (one - c * a) * pb);
        }

        MultichannelFit fit = MultichannelModel.Fit(columns, 1, 4);

        for (int lag = 1; lag <= 4; lag++)
            Close.All(forward[lag - 1].ToRowMajorArray(), fit.Coefficients(lag).ByRows(), 1e-9);
        Close.All(pf.ToRowMajorArray(), fit.InnovationCovariance.ByRows(), 1e-8);
    }

    [Theory]
    [InlineData(FitMethod.Burg)]
    [InlineData(FitMethod.YuleWalker)]
    public void OneColumnGetsTheFitOfOneSeries(FitMethod method)
    {
        double[] series = Series.Autoregression([0.9, -0.3], 500, 1);
        DiscreteModel alone = DiscreteModel.Fit(series, 1, 5, method).Model;

        MultichannelFit fit = MultichannelModel.Fit([series], 1, 5, method);

        Close.All(alone.Coefficients(5), [.. Enumerable.Range(1, 5).Select(lag => fit.Coefficients(lag)[0, 0])], 1e-12);
        Close.Relative(alone.Variance, fit.Model.Covariance(0)[0, 0], 1e-10);
    }

    [Fact]
    public void ShortRecordsOfASharpResonanceGiveStationaryModels()
    {
        foreach (int seed in Enumerable.Range(1, 50))
        {
            MultichannelFit fit = MultichannelModel.Fit(Columns.Autoregression(Resonance, new double[,] { { 1, 0 }, { 0, 1 } }, 30, seed), 1, 3);
            Matrix<double> companion = Build.Dense(6, 6, (i, j) => i < 2 ? fit.Coefficients(1 + j / 2)[i, j % 2] : i == j + 2 ? 1 : 0);
            Assert.InRange(companion.Evd().EigenValues.Max(root => root.Magnitude), 0.5, 1);
        }
    }

    [Theory]
    [InlineData(3000)]
    [InlineData(60_000)]
    public void TheOrderReachesALongDelay(int length)
    {
        MultichannelFit fit = MultichannelModel.Fit(Columns.Autoregression([(70, 1, 0, 0.8)], new double[,] { { 1, 0 }, { 0, 1 } }, length, 1), 1);

        Assert.InRange(fit.Order, 70, 72);
        Close.All([0, 0, 0.8, 0], fit.Coefficients(70).ByRows(), 4 / Math.Sqrt(length));
    }

    [Fact]
    public void WhiteNoiseGetsOrderZero()
    {
        MultichannelFit fit = MultichannelModel.Fit(Columns.Autoregression([], new[,] { { 1, 0 }, { 0.6, 0.8 } }, 10_000, 1), 1);

        // The standard errors are at most 0.014.
        Assert.Equal(0, fit.Order);
        Close.All([1, 0.6, 0.6, 1], fit.Model.Covariance(0).ByRows(), 0.056);
        Close.All([0, 0, 0, 0], fit.Model.Covariance(1).ByRows(), 1e-12);
    }

    [Fact]
    public void TheUnitsOfTheColumnsDoNotMatter()
    {
        double[][] columns = Columns.OfOrderTwo(500, 1);
        double[,] plain = MultichannelModel.Fit(columns, 1, 2).Model.Covariance(3);

        double[,] scaled = MultichannelModel.Fit([[.. columns[0].Select(x => 1e40 * x)], [.. columns[1].Select(x => 1e-30 * x)]], 1, 2).Model.Covariance(3);

        Close.All(plain.ByRows(), [scaled[0, 0] / 1e80, scaled[0, 1] / 1e10, scaled[1, 0] / 1e10, scaled[1, 1] / 1e-60], 1e-11);
    }

    [Fact]
    public void ASineAndALineKeepTheirVariances()
    {
        double[][] columns = [[.. Enumerable.Range(0, 1000).Select(n => Math.Sin(0.1 * n))], [.. Enumerable.Range(0, 1000).Select(n => n / 1000.0)]];

        double[,] variance = MultichannelModel.Fit(columns, 1).Model.Covariance(0);

        Close.Relative(0.5, variance[0, 0], 0.02);
        Close.Relative(1 / 12.0, variance[1, 1], 0.02);
    }

    private static Matrix<double> Centred(double[][] columns) =>
        Build.DenseOfRowArrays(columns.Select(column => (Vector<double>.Build.Dense(column) - column.Average()).ToArray()));

    private static Matrix<double> From(Matrix<double> rows, int first) => rows.SubMatrix(0, rows.RowCount, first, rows.ColumnCount - first);

    private static Matrix<double> UpTo(Matrix<double> rows, int count) => rows.SubMatrix(0, rows.RowCount, 0, count);
}
