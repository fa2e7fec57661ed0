using KernelGen.Channels;
using KernelGen.Fitting;
using KernelGen.Fitting.Joint;
using KernelGen.Inverse;

namespace KernelGen;

/// <summary>What <see cref="MultichannelModel.Fit"/> found in several series.</summary>
public sealed class MultichannelFit
{
    // The model may miss the variance of a column by this share, as it may in the fit of one series.
    private const double MostErrorOfVariance = 0.02;

    private readonly double[][,] _coefficients;

    /// <remarks>A model that rounding would spoil is damped. At worst the least error reaches 1, which gives white noise.</remarks>
    internal MultichannelFit(JointAutoregression fit, double timeStep)
    {
        double[] units = fit.Series.Units;
        double[,] InUnits(double[,] covariance) => Matrices.Of(units.Length, units.Length, (i, j) => units[i] * covariance[i, j] * units[j]);
        double[] Diagonal(double[,] matrix) => [.. units.Select((_, i) => matrix[i, i])];
        double[] variances = Diagonal(InUnits(fit.Estimate.Variance));
        Means = Array.AsReadOnly(fit.Means);
        for (double leastError = JointPredictor.LeastError; ; leastError *= 100)
        {
            Recursion = fit.Estimate.Predictors(leastError).Last().Recursion;
            _coefficients = [.. Recursion.Forward.Select(matrix => Matrices.Of(units.Length, units.Length, (to, from) => units[to] / units[from] * matrix[to, from]))];
            InnovationCovariance = InUnits(Recursion.ForwardError);
            if (!variances.Concat(Diagonal(InnovationCovariance)).All(variance => variance is > 1e-250 and < 1e250))
                throw CentredSeries.OutOfRange("columns");

            Model = new(Network.Autoregressive(timeStep, _coefficients, InnovationCovariance));
            if (leastError >= 1 || (Model.System.IsStationary
                && Diagonal(Model.Covariance(0)).Zip(variances, (found, wanted) => found / wanted).All(ratio => Math.Abs(ratio - 1) < MostErrorOfVariance)))
            {
                return;
            }
        }
    }

    /// <summary>The stationary model of the columns less their <see cref="Means"/>. Channel i is column i.</summary>
    public MultichannelModel Model { get; }

    /// <summary>The mean of each column. Add it to the simulated samples of that channel.</summary>
    public IReadOnlyList<double> Means { get; }

    /// <summary>The number of past frames that the model uses. Order 0 is white noise.</summary>
    public int Order => _coefficients.Length;

    internal double[,] InnovationCovariance { get; }

    /// <summary>The model in the units of <see cref="JointAutoregression.Series"/>.</summary>
    internal WhittleRecursion Recursion { get; }

    /// <summary>The matrix F of V(n) = Σ F(lag)·V(n − lag) + noise, as [to, from]. Beyond the <see cref="Order"/> it is zero.</summary>
    /// <param name="lag">In steps, from 1.</param>
    /// <exception cref="ArgumentException">The lag is less than 1.</exception>
    public double[,] Coefficients(int lag) =>
        lag < 1 ? throw Require.Refuse(nameof(lag), $"The coefficients begin at lag 1, but lag is {lag}.")
        : lag > Order ? new double[Model.Channels, Model.Channels]
        : (double[,])_coefficients[lag - 1].Clone();
}
