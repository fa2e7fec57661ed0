using KernelGen.Fitting.Joint;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace KernelGen.Tests.Fitting;

public class JointGapTests
{
    /// <summary>
    /// Each record is fitted with and without its gaps. The mean difference of each of 12 numbers is held to 4.5 of its standard
    /// errors, which Student's law with 15 degrees of freedom exceeds in one case of 200.
    /// </summary>
    [Theory]
    [InlineData("scattered", FitMethod.Burg)]
    [InlineData("scattered", FitMethod.YuleWalker)]
    [InlineData("late start", FitMethod.Burg)]
    [InlineData("pauses", FitMethod.Burg)]
    [InlineData("pauses", FitMethod.YuleWalker)]
    [Trait("Speed", "Slow")]
    public void GapsDoNotBiasTheFit(string pattern, FitMethod method)
    {
        double[] Numbers(double[][] columns)
        {
            MultichannelFit fit = MultichannelModel.Fit(columns, 1, 2, method);
            return [.. fit.Coefficients(1).ByRows(), .. fit.Coefficients(2).ByRows(), .. fit.Model.Covariance(0).ByRows()];
        }

        double[][] differences = [.. Enumerable.Range(2, 16).Select(seed =>
        {
            double[][] whole = Columns.OfOrderTwo(4000, seed);
            double[][] broken = pattern switch
            {
                "scattered" => whole.WithGaps(0.3, seed),
                "late start" => [whole[0], Without(whole[1], row => row < 2000 + 13 * seed)],
                _ => [.. whole.Select(column => Without(column, row => row % 300 >= 100))],
            };
            return Numbers(broken).Zip(Numbers(whole), (a, b) => a - b).ToArray();
        })];

        foreach (double[] samples in Enumerable.Range(0, 12).Select(i => differences.Select(difference => difference[i]).ToArray()))
        {
            Assert.InRange(samples.StandardDeviation(), 0, 0.05);
            Close.Absolute(0, samples.Mean(), 4.5 * samples.StandardDeviation() / 4);
        }
    }

    [Fact]
    public void ACloseCorrelationSurvivesGapsInDifferentRows()
    {
        double[][] columns = Columns.Autoregression([(1, 0, 0, 0.9), (1, 1, 1, 0.9)], new[,] { { 1, 0 }, { 1, 0.01 } }, 5000, 2);

        MultichannelFit fit = MultichannelModel.Fit(columns.WithGaps(0.3, 1), 1);

        // The difference has the variance 1e-4/0.19, with a standard error of 6%. That of its mean is 0.0014.
        double[,] variance = fit.Model.Covariance(0);
        Close.Relative(1e-4 / 0.19, variance[0, 0] + variance[1, 1] - 2 * variance[0, 1], 0.25);
        Close.Absolute(fit.Means[0], fit.Means[1], 0.006);
    }

    [Fact]
    public void TheDataAreLeftAloneAndTheFitRepeats()
    {
        double[][] columns = Columns.OfOrderTwo(300, 1).WithGaps(0.2, 1), copy = [.. columns.Select(column => column.ToArray())];

        Assert.Equal(MultichannelModel.Fit(columns, 1).Coefficients(1), MultichannelModel.Fit(columns, 1).Coefficients(1));
        Assert.Equal(copy, columns);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(9)]
    public void ThePrecisionOfAStretchIsTheInverseOfItsCovariance(int frames)
    {
        var fit = JointAutoregression.Fit(Columns.OfOrderTwo(200, 1), 3, FitMethod.Burg, _ => "");
        MultichannelModel model = new MultichannelFit(fit, 1).Model;
        (int size, double[] units) = (2 * frames, fit.Series.Units);
        Matrix<double> inverse = Matrix<double>.Build.Dense(size, size, (i, j) => model.Covariance(i / 2 - j / 2)[i % 2, j % 2] / units[i % 2] / units[j % 2]).Inverse();
        double[] values = Series.White(size, 1, 1);

        var precision = new JointPrecision(fit.Estimate);

        for (int i = 0; i < size; i++)
        {
            Close.All(inverse.Row(i).ToArray(), [.. Enumerable.Range(0, size).Select(j => precision.At(Math.Min(i, j), Math.Max(i, j), size))], 1e-9);
            Close.Absolute(inverse.Row(i).Zip(values, (a, b) => a * b).Sum(), precision.Times(i, values), 1e-9);
        }
    }

    private static double[] Without(double[] column, Func<int, bool> isLost) => [.. column.Select((value, row) => isLost(row) ? double.NaN : value)];
}
