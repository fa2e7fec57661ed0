namespace KernelGen.Tests;

/// <summary>Very smooth processes with exponential states either keep their variance at every step, or are refused.</summary>
public class SmoothTailTests
{
    [Theory]
    [InlineData(8, 0.15)]
    [InlineData(5, 0.02)]
    public void ASteepSpectrumIsRefusedUntilItHasAFloor(int order, double corner)
    {
        DiscreteModel With(double floor) =>
            DiscreteModel.ApproximateSpectrum(omega => floor + 1 / (1 + Math.Pow(omega / corner, 2 * order)), 1, 100 / corner);

        Assert.Contains("as a floor", Assert.Throws<ArgumentException>(() => With(0)).Message);
        AssertKeeps(corner / (2 * order * Math.Sin(Math.PI / (2 * order))), With(1e-9));
    }

    [Fact]
    public void AFitOfFilteredNoiseKeepsItsVariance()
    {
        // White noise through a Butterworth filter of order 8, as four pairs of poles and zeros.
        double[] series = new double[32_000];
        DiscreteModel.FromCorrelation([1], 1).CreateSimulator(seed: 1).Fill(series);
        double k = Math.Tan(0.025 * Math.PI);
        for (int pair = 0; pair < 4; pair++)
        {
            double damping = 2 * Math.Sin((2 * pair + 1) * Math.PI / 16) * k, x1 = 0, x2 = 0, y1 = 0, y2 = 0;
            foreach (ref double value in series.AsSpan())
            {
                double y = (k * k * (value + 2 * x1 + x2) - 2 * (k * k - 1) * y1 - (1 - damping + k * k) * y2) / (1 + damping + k * k);
                (x2, x1, y2, y1, value) = (x1, value, y1, y, y);
            }
        }

        AssertKeeps(TimeSeries.Autocovariance(series.AsSpan(2000), 0)[0], DiscreteModel.Fit(series.AsSpan(2000), 1).Model);
    }

    // Five standard errors of a variance over the paths, since there are many steps.
    private static void AssertKeeps(double variance, DiscreteModel model)
    {
        const int Count = 1000;
        Summary[] moments = new MonteCarlo(() => model.CreateSimulator(0)) { Paths = Count, Steps = 2000 }.Moments();
        Assert.All(moments, step => Close.Relative(variance, step.Variance, 5 * Math.Sqrt(2.0 / Count)));
    }
}
