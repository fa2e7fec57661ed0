using KernelGen.Approximation;
using KernelGen.Discrete;
using KernelGen.Fitting;

namespace KernelGen;

/// <summary>
/// The noise of a gyroscope or an accelerometer in the terms of IEEE 952, in seconds and the unit of the samples. Its
/// one-sided density per hertz is 2N² + B²/(πf) + K²/(2π²f²). It is immutable.
/// </summary>
public sealed class SensorModel
{
    private const int MostBiases = 16;

    /// <summary>Describes a sensor.</summary>
    /// <param name="density">N, in the unit of the samples times √s: the angle or velocity random walk.</param>
    /// <param name="biasInstability">B, in the unit of the samples. The floor of the Allan deviation is 0.664 B.</param>
    /// <param name="randomWalk">K, in the unit of the samples over √s: the rate random walk.</param>
    /// <exception cref="ArgumentException">A number is negative or not finite.</exception>
    public SensorModel(double density, double biasInstability, double randomWalk)
    {
        Density = Require.NotNegative(density);
        BiasInstability = Require.NotNegative(biasInstability);
        RandomWalk = Require.NotNegative(randomWalk);
    }

    /// <summary>The white noise N.</summary>
    public double Density { get; }

    /// <summary>The flicker noise B.</summary>
    public double BiasInstability { get; }

    /// <summary>The random walk K.</summary>
    public double RandomWalk { get; }

    /// <summary>Finds the three terms in a record of a sensor at rest. One that the record cannot detect is zero.</summary>
    /// <remarks>The highest frequencies are left out where a filter or a vibration shapes them.</remarks>
    /// <param name="series">Rates or accelerations, one time step apart. NaN is a gap.</param>
    /// <param name="timeStep">The time between two values, in seconds.</param>
    /// <exception cref="ArgumentException">The series is constant, has an infinite value, or has fewer than 16 values.</exception>
    public static SensorModel Fit(ReadOnlySpan<double> series, double timeStep)
    {
        ParameterEstimate[] terms = SensorFit.Of(series, timeStep).Terms;
        return new(terms[0].Value, terms[1].Value, terms[2].Value);
    }

    /// <summary>√(N²/τ + (2 ln 2/π)B² + K²τ/3), for an averaging time τ in seconds.</summary>
    /// <exception cref="ArgumentException">The time is not positive and finite.</exception>
    public double AllanDeviation(double tau) => Math.Sqrt(
        Density * Density / Require.Positive(tau)
        + 2 * Portable.Log(2) / Math.PI * BiasInstability * BiasInstability
        + RandomWalk * RandomWalk * tau / 3);

    /// <summary>The recurrence that has this spectrum within 1%, from 1/depth to 0.9 of the Nyquist frequency.</summary>
    /// <param name="timeStep">The time between two samples, in seconds.</param>
    /// <param name="depth">The time beyond which the bias stops wandering, at most 10¹⁰ steps.</param>
    /// <exception cref="ArgumentException">A time is out of range.</exception>
    public DiscreteModel Discretize(double timeStep, double depth)
    {
        TimeGrid.LongSteps(TimeGrid.CheckDepth(depth, timeStep), timeStep);
        return Density + BiasInstability + RandomWalk > 0
            ? DiscreteModel.ApproximateSpectrum(NoiseSpectra.Sensor(Density, BiasInstability, RandomWalk), timeStep, depth)
            : DiscreteModel.Silent(timeStep);
    }

    /// <summary>
    /// The sensor as a navigation filter wants it: the white noise as the measurement noise, and a few independent Gauss–Markov
    /// biases whose sum is the output. They follow the Allan curve as closely as they can, from one step to a tenth of the depth.
    /// </summary>
    /// <param name="timeStep">The time between two samples, in seconds.</param>
    /// <param name="depth">The longest correlation time that a bias may have, at most 10¹⁰ steps.</param>
    /// <param name="states">The number of biases, from 1 to 16.</param>
    /// <exception cref="ArgumentException">A number is out of range.</exception>
    public StateSpaceModel ToStateSpace(double timeStep, double depth, int states)
    {
        double steps = TimeGrid.LongSteps(TimeGrid.CheckDepth(depth, timeStep), timeStep), white = Density * Density / timeStep;
        Require.Between(states, 1, MostBiases);

        // The samples of a random walk have more Allan variance than its means have, which shows at the first few steps.
        double AllanVariance(double count) => Portable.Pow(AllanDeviation(count * timeStep), 2) + RandomWalk * RandomWalk * timeStep / (6 * count);
        if (!Require.IsFinite(AllanVariance(1) + AllanVariance(steps)))
            throw Require.Refuse(null, $"The sensor's noise is too large: its variance overflows.");
        MarkovBias[] biases = BiasInstability * BiasInstability + RandomWalk * RandomWalk > 0
            ? MarkovBiases.Fit(AllanVariance, white, steps, states)
            : [.. Enumerable.Repeat(new MarkovBias(1 / steps, 0), states)];
        double[,] Diagonal(Func<MarkovBias, double> entry) => Matrices.Of(states, states, (i, j) => i == j ? entry(biases[i]) : 0);
        return new(
            Diagonal(bias => Portable.Exp(-bias.Rate)),
            Diagonal(bias => -bias.Variance * Portable.ExpM1(-2 * bias.Rate)),
            Diagonal(bias => bias.Variance),
            [.. Enumerable.Repeat(1.0, states)],
            white);
    }
}
