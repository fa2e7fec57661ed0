using KernelGen.Filtering;

namespace KernelGen.Discrete;

/// <summary>
/// What turns inputs into samples: V_n = Σ_{r≥1} f_r V_{n−r} + input_n, where the input is Innovation·noise +
/// ForceGain·force. A <see cref="Recurrence"/> feeds its samples back, and a chain runs the inputs forwards.
/// </summary>
/// <remarks>The core of a path is its newest value, followed by the filter's <see cref="States"/>.</remarks>
internal abstract class LinearFilter(double timeStep, double innovation, double forceGain)
{
    public double TimeStep => timeStep;

    /// <summary>The standard deviation of one step's noise.</summary>
    public double Innovation => innovation;

    public double ForceGain => forceGain;

    /// <summary>How many past values a step needs, beside the states. At least 1.</summary>
    public abstract int Order { get; }

    /// <summary>How many real numbers stand for the whole past before those values.</summary>
    public abstract int States { get; }

    /// <summary>The running sums over those values.</summary>
    public abstract Window[] Windows { get; }

    /// <summary>The numbers that a step carries on: the core, and then the running sums.</summary>
    public abstract Slot[] Slots { get; }

    /// <summary>The angle and the half-width of each state's own resonance.</summary>
    public abstract IEnumerable<(double Angle, double Width)> Resonances { get; }

    public abstract LinearFilter WithInnovation(double deviation);

    /// <summary>f₁ … f_count.</summary>
    public abstract double[] Coefficients(int count);

    /// <summary>a(z) = 1 − Σ f_r z^r, the inverse of the transfer function, at z = e^s. A frequency ω has s = iωΔt.</summary>
    public abstract Complex InverseAt(Complex s);

    /// <summary>Each state as a filter of the samples at the angle ωΔt, where z delays by a step and 1 stands for the next sample.</summary>
    public abstract Complex[] StateResponses(double angle);

    /// <summary>The mean of the value after a history, given oldest first and zero before it.</summary>
    public abstract double Predict(ReadOnlySpan<double> history);

    /// <summary>Moves a core on to a given sample.</summary>
    public abstract void Absorb(Span<double> core, double sample);

    /// <summary>Kalman's filter after so many values of a series that may have gaps, and is zero before its start.</summary>
    public abstract KalmanFilter FilterFromRest(double[] series, int count);

    /// <summary>The stationary law for an innovation of 1, or null if there is none.</summary>
    public abstract StationaryLaw? FindLaw(CancellationToken cancellation);

    /// <summary>Sets the past values and the core to those after a history, given oldest first and zero before it.</summary>
    /// <exception cref="ArgumentException">A value is not finite. Nothing has been written then.</exception>
    public void Follow(ReadOnlySpan<double> history, Span<double> past, Span<double> core)
    {
        Require.AllFinite(history);
        int known = Math.Min(past.Length, history.Length);
        past.Clear();
        history.Slice(history.Length - known).CopyTo(past.Slice(past.Length - known));
        SetCore(history, core);
    }

    /// <summary>The same for the core alone.</summary>
    protected abstract void SetCore(ReadOnlySpan<double> history, Span<double> core);
}
