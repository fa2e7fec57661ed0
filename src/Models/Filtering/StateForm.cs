namespace KernelGen.Filtering;

/// <summary>
/// A model along one series, as a <see cref="KalmanFilter"/> sees it. A sample is a prediction from the state plus the step's
/// noise, and that same noise moves the state. The innovation is 1.
/// </summary>
/// <param name="series">The samples. NaN is a gap.</param>
internal abstract class StateForm(double[] series)
{
    public double[] Series => series;

    /// <summary>The length of the arrays that hold a state.</summary>
    public abstract int Capacity { get; }

    /// <summary>How many of their numbers are in use after the present step.</summary>
    public abstract int Size { get; }

    /// <summary>What one standard deviation of the present step's noise adds to the state.</summary>
    public abstract double[] Gains { get; }

    /// <summary>What it adds to the sample.</summary>
    public virtual double Deviation => 1;

    /// <summary>Whether the noise of every later step has the same effects as that of the present one.</summary>
    public virtual bool IsSteady => true;

    /// <summary>The covariance of the state before the series, as vectors whose outer products add up to it.</summary>
    public virtual IEnumerable<double[]> Spread => [];

    /// <summary>Prepares the step to a place in the series, and returns the form that takes it. It may rearrange the states.</summary>
    public virtual StateForm Begin(int place, double[] mean, List<double[]> vectors) => this;

    /// <summary>Moves a state through the present step without noise, and returns the sample that it gives.</summary>
    /// <param name="state">The mean, or a departure from it.</param>
    /// <param name="isMean">Whether it is the mean, which known values act on though they are not part of the state.</param>
    public abstract double Advance(double[] state, bool isMean);

    /// <summary>What a loop needs of a state at the end of the series: the past values that its next step reads, oldest first, and then the core.</summary>
    /// <inheritdoc cref="Advance"/>
    public abstract double[] Past(double[] state, bool isMean);
}
