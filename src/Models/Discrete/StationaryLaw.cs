using KernelGen.Filtering;

namespace KernelGen.Discrete;

/// <summary>The stationary law of a <see cref="LinearFilter"/> with an innovation of 1.</summary>
internal abstract class StationaryLaw
{
    /// <summary>The standard deviation of the samples.</summary>
    public abstract double Deviation { get; }

    /// <summary>How many numbers the state of <see cref="Forecast"/> has.</summary>
    public abstract int Size { get; }

    /// <summary>C₀ … C_maxLag, over C₀.</summary>
    public abstract double[] Correlation(int maxLag, CancellationToken cancellation);

    /// <summary>The same with as many digits as the filter has, for sums in which the lags nearly cancel.</summary>
    public abstract IEnumerable<DoubleDouble> WideCorrelation(int maxLag, CancellationToken cancellation);

    /// <summary>The way to distant lags.</summary>
    public abstract LongForecast Forecast(CancellationToken cancellation);

    /// <summary>The form in which Kalman's filter follows a series from this law on. NaN is a gap.</summary>
    public abstract StateForm Along(double[] series);

    /// <summary>The matrices of state′ = Transition·state + Gains·noise and sample = Output·state, and the covariance of the state.</summary>
    public abstract (double[,] Transition, double[] Gains, double[] Output, double[,] Covariance) StateSpace();
}
