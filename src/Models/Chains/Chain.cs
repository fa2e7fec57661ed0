using System.Runtime.CompilerServices;
using KernelGen.Discrete;
using KernelGen.Filtering;

namespace KernelGen.Chains;

/// <summary>
/// A filter on an orthonormal basis (Takenaka and Malmquist). The input runs through a row of stages, so that
/// state′ = A·state + B·input with A·Aᵀ + B·Bᵀ = I, and the sample is a weighted sum of the new states.
/// </summary>
/// <remarks>
/// No sample is fed back, so a chain cannot be unstable. In the stationary law its states are independent, and each has
/// the standard deviation of the input.
/// </remarks>
internal sealed class Chain : LinearFilter
{
    /// <summary>The greatest relative error of one rounding.</summary>
    public const double UnitRoundoff = 1.0 / (1L << 53);

    /// <param name="timeStep">The time between two samples.</param>
    /// <param name="innovation">The standard deviation of one step's noise.</param>
    /// <param name="poles">One section for each stage.</param>
    /// <param name="weights">What each state adds to the sample, such that a unit input adds 1 at once.</param>
    public Chain(double timeStep, double innovation, Section[] poles, double[] weights)
        : base(timeStep, innovation, forceGain: timeStep)
    {
        (Poles, Weights, Gains) = (poles, weights, new double[weights.Length]);
        Stages = Array.ConvertAll(poles, pole => Stage.Rounded(Stage.Exact(pole)));
        Advance(Gains, input: 1);
        Deviation = Math.Sqrt(Vectors.Dot(weights, weights));
    }

    public Section[] Poles { get; }

    public Stage<double>[] Stages { get; }

    public double[] Weights { get; }

    /// <summary>B: what a unit input adds to each state.</summary>
    public double[] Gains { get; }

    /// <summary>The standard deviation of the samples, for an innovation of 1.</summary>
    public double Deviation { get; }

    public override int Order => 1;

    public override int States => Weights.Length;

    public override Window[] Windows => [];

    public override Slot[] Slots => field ??= [Slot.Last, .. Enumerable.Range(1, States).Select(k => new Slot(k, $"state{k}"))];

    public override IEnumerable<(double Angle, double Width)> Resonances => Poles.Select(pole => pole.Resonance);

    public ChainForecasts Forecasts => field ??= new(this);

    /// <summary>The filter that has these weights on the <see cref="Responses"/> of the states.</summary>
    public static Complex Combine(double[] weights, Complex[] responses)
    {
        Complex sum = 0;
        for (int k = 0; k < responses.Length; k++)
            sum += weights[k] * responses[k];
        return sum;
    }

    /// <summary>Each state as a filter of the input, at z = e^s.</summary>
    public Complex[] Responses(Complex s)
    {
        var responses = new Complex[States];
        Complex gap = Transfer.OneMinusExp(s), input = 1;
        int k = 0;
        foreach (Stage<double> stage in Stages)
        {
            input = Stage.Respond(stage, gap, input, responses.AsSpan(k));
            k += stage.Order;
        }

        return responses;
    }

    /// <summary>Takes one step in plain arithmetic, and returns the sample.</summary>
    public double Advance(Span<double> state, double input)
    {
        AddChange(state, input, state);
        return Vectors.Dot(Weights, state);
    }

    /// <summary>Adds what one step changes in the states to a target, which may be the states themselves.</summary>
    [MethodImpl(Vectors.HotLoop)]
    public void AddChange(ReadOnlySpan<double> state, double input, Span<double> target)
    {
        int k = 0;
        foreach (Stage<double> stage in Stages)
        {
            double first = state[k], second = stage.Order == 2 ? state[k + 1] : 0;
            target[k++] += stage.Change11 * first + stage.Change12 * second + stage.Gain1 * input;
            if (stage.Order == 2)
                target[k++] += stage.Change21 * first + stage.Change22 * second + stage.Gain2 * input;
            input = stage.Transmission * first - stage.Reflection * input;
        }
    }

    public override LinearFilter WithInnovation(double deviation) => new Chain(TimeStep, deviation, Poles, Weights);

    public override StationaryLaw FindLaw(CancellationToken cancellation) => new ChainLaw(this);

    // f_r is the prediction r steps after a lone 1.
    public override double[] Coefficients(int count)
    {
        double[] coefficients = new double[count], state = [.. Gains];
        for (int r = 0; r < count; r++)
        {
            coefficients[r] = StepTo(state, 0);
            Vectors.DropFaded(state);
        }

        return coefficients;
    }

    public override double Predict(ReadOnlySpan<double> history)
    {
        double[] core = new double[1 + States];
        SetCore(history, core);
        return Advance(core.AsSpan(1), 0);
    }

    public override void Absorb(Span<double> core, double sample) => StepTo(core.Slice(1), core[0] = sample);

    public override KalmanFilter FilterFromRest(double[] series, int count)
    {
        var filter = new KalmanFilter(new ChainForm(this, series, atRest: true));
        filter.RunTo(count);
        return Forecasts.SwingsOut(series.AsSpan(0, count), filter.Mean) ? Forecasts.Tame(series, count) ?? filter : filter;
    }

    public override Complex InverseAt(Complex s) => 1 / Combine(Weights, Responses(s));

    public override Complex[] StateResponses(double angle)
    {
        Complex[] responses = Responses(new(0, angle));
        Complex perSample = Portable.Polar(1, angle) / Combine(Weights, responses);
        return [.. responses.Select(response => response * perSample)];
    }

    /// <summary>The spectrum of the samples at an angle ωΔt for an innovation of 1, and what the rounding of a loop adds to it.</summary>
    /// <remarks>Each step rounds the sample, and each state. An error in a state then spreads as an input to its stage does.</remarks>
    public (double Spectrum, double Rounding) At(double angle)
    {
        Complex[] responses = Responses(new(0, angle));
        double rounding = Deviation * Deviation;
        int k = 0;
        foreach (Stage<double> stage in Stages)
        {
            double weight = 0, gain = 0;
            for (int end = k + stage.Order; k < end; k++)
                (weight, gain) = (weight + Weights[k] * Weights[k], gain + responses[k].SquaredModulus);
            rounding += weight * gain / (stage.Transmission * stage.Transmission);
        }

        return (Combine(Weights, responses).SquaredModulus, UnitRoundoff * UnitRoundoff * rounding);
    }

    protected override void SetCore(ReadOnlySpan<double> history, Span<double> core)
    {
        core.Clear();
        foreach (double value in history)
            Absorb(core, value);
        if (!history.IsEmpty && Forecasts.SwingsOut(history, core.Slice(1)))
            Forecasts.Tame(history, history.Length)?.Mean.CopyTo(core.Slice(1));
    }

    // Takes a step with the input that gives this sample, and returns the sample that no input would have given.
    private double StepTo(Span<double> state, double sample)
    {
        double predicted = Advance(state, 0);
        Vectors.AddScaled(state, sample - predicted, Gains);
        return predicted;
    }
}
