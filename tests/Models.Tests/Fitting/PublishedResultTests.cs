using System.Globalization;

namespace KernelGen.Tests.Fitting;

public class PublishedResultTests
{
    private static double[] Read(string file, int headerLines) =>
    [
        .. File.ReadLines(PublicData.PathOf(file)).Skip(headerLines).Where(line => line.Trim().Length > 0)
            .Select(line => line.Split(',')[^1])
            .Select(cell => cell.Length == 0 ? double.NaN : double.Parse(cell, CultureInfo.InvariantCulture)),
    ];

    [PublicDataFact]
    public void SunspotsMatchStatsmodels()
    {
        double[] series = Read("sunspots.csv", 1);
        DiscreteModel yuleWalker = DiscreteModel.Fit(series, 1, 4, FitMethod.YuleWalker).Model;

        Close.All(
            [1.2831003105694765, -0.45240924374091945, -0.20770298557575195, 0.047943648089542337],
            yuleWalker.Coefficients(4),
            1e-12);
        Close.Absolute(16.808022730464351, yuleWalker.Innovation, 1e-11);
        Close.All([1.30934186, -0.48086633, -0.20185982, 0.05501941], DiscreteModel.Fit(series, 1, 4).Model.Coefficients(4), 1e-8);
    }

    [PublicDataTheory]
    [InlineData("Lew.dat", 39, -0.307304800605679, 1e-14)]
    [InlineData("Mavro.dat", 41, 0.937989183438248, 1e-12)]
    [InlineData("NumAcc4.dat", 44, -0.999, 1e-10)]
    [InlineData("NileRiverMin.csv", 1, 0.574938, 1e-6)]
    public void TheAutocorrelationAtLag1IsThePublishedOne(string file, int headerLines, double expected, double tolerance)
    {
        double[] series = Read(file, headerLines), covariance = TimeSeries.Autocovariance(series, 1);

        Close.Absolute(expected, covariance[1] / covariance[0], tolerance);
        Close.Absolute(expected, DiscreteModel.Fit(series, 1, 1, FitMethod.YuleWalker).Model.Coefficients(1)[0], tolerance);
        Assert.True(DiscreteModel.Fit(series, 1).Model.IsStationary);
    }

    [PublicDataFact]
    public void TheNileHasItsPublishedMean() =>
        Close.Absolute(1148.1252, DiscreteModel.Fit(Read("NileRiverMin.csv", 1), 1).Mean, 1e-4);

    [PublicDataFact]
    public void AnOscillatorFitsAsItsDeviationsDo()
    {
        double[] series = Read("ocxo_frequency.txt", 3);

        Close.All(
            Series.Burg([.. series.Select(value => value - 1e7)], 30),
            DiscreteModel.Fit(series, 1, 30).Model.Coefficients(30),
            1e-10);
    }

    [PublicDataFact]
    public void CarbonDioxideFitsAcrossItsGapsAndFindsTheYear()
    {
        double[] series = Read("co2.csv", 1);

        FitResult fit = DiscreteModel.Fit(series, 7);

        Assert.Equal(59, series.Count(double.IsNaN));
        Assert.True(fit.Model.IsStationary);
        Assert.InRange(fit.Order, 40, 94);
    }
}
