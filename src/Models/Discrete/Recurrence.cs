using KernelGen.Filtering;

namespace KernelGen.Discrete;

/// <summary>Adds its weight to f₁ … f_Length: a running sum.</summary>
internal readonly record struct Window(int Length, double Weight)
{
    /// <summary>The running sum after these values, added up from its oldest on.</summary>
    public double Sum(ReadOnlySpan<double> past)
    {
        double sum = 0;
        foreach (double value in past.Slice(past.Length - Length))
            sum += value;
        return sum;
    }
}

/// <summary>
/// Adds Re(Weight · Ratio^(r−2)) to every f_r with r ≥ 2. Its state before V_n is Σ_{r≥2} Ratio^(r−2) V_{n−r}.
/// </summary>
internal readonly record struct Tail(Complex Weight, Complex Ratio)
{
    /// <summary>Whether its state has an imaginary part.</summary>
    public bool Oscillates => Ratio.Imaginary != 0;

    /// <summary>How many real numbers its state takes.</summary>
    public int States => Oscillates ? 2 : 1;
}

/// <summary>
/// V_n = Σ_{r≥1} f_r V_{n−r} + ForceGain·force + Innovation·noise, where f is the sum of taps, windows and tails.
/// </summary>
internal sealed class Recurrence : LinearFilter
{
    // A value that is this many innovations in doubt leaves only six digits of an innovation in the state that it fixes.
    private const double MostDeviation = 1e10;

    public Recurrence(
        double timeStep, double[] taps, Window[] windows, Tail[] tails, double innovation, double forceGain)
        : base(timeStep, innovation, forceGain)
    {
        Windows = windows;
        Tails = tails;

        // Every program waits for this before its first sample, and the JIT compiles plain loops much sooner than queries.
        int order = taps.Length, longest = 1;
        while (order > 0 && taps[order - 1] == 0)
            order--;
        foreach (Window window in windows)
            longest = Math.Max(longest, window.Length);
        foreach (Tail tail in tails)
            States += tail.States;

        Taps = new double[Math.Max(order, longest)];
        Array.Copy(taps, Taps, order);
        Finite = windows.Length == 0 ? Taps : (double[])Taps.Clone();
        foreach (Window window in windows)
        {
            for (int i = 0; i < window.Length; i++)
                Finite[i] += window.Weight;
        }
    }

    /// <summary>The part of f₁ … f_Order that has no structure.</summary>
    public double[] Taps { get; }

    public override Window[] Windows { get; }

    public Tail[] Tails { get; }

    /// <summary>Taps and windows together: f₁ … f_Order without the tails.</summary>
    public double[] Finite { get; }

    public override int Order => Taps.Length;

    /// <summary>How many real numbers the tails keep: one each, or two if it oscillates.</summary>
    public override int States { get; }

    public override Slot[] Slots => Step.Slots;

    public override IEnumerable<(double Angle, double Width)> Resonances =>
        Tails.Select(tail => (Math.Abs(tail.Ratio.Argument), 1 - tail.Ratio.Modulus));

    /// <summary>One step, written out.</summary>
    public Step Step => field ??= new(new Coupling(Taps, Windows, Tails));

    public bool IsFinite =>
        Finite.All(Require.IsFinite)
        && Tails.All(tail => Require.IsFinite(tail.Weight.Modulus + tail.Ratio.Modulus))
        && Require.IsFinite(Innovation)
        && Require.IsFinite(ForceGain);

    /// <summary>A plain autoregression with the coefficients f₁, f₂, ….</summary>
    public static Recurrence Autoregressive(double timeStep, double[] coefficients, double innovation) =>
        new(timeStep, coefficients, [], [], innovation, forceGain: timeStep);

    public override LinearFilter WithInnovation(double deviation) => new Recurrence(TimeStep, Taps, Windows, Tails, deviation, ForceGain);

    public override Complex InverseAt(Complex s) => Transfer.At(this, s);

    public override Complex[] StateResponses(double angle) =>
        [.. new TailCascade(Tails, chained: false).At(Transfer.OneMinusExp(new(0, angle)))];

    public override StationaryLaw? FindLaw(CancellationToken cancellation) =>
        StepDown.Solve(this, cancellation) is { } lattice ? new RecurrenceLaw(this, lattice) : null;

    public override double Predict(ReadOnlySpan<double> history)
    {
        double[] core = new double[1 + States];
        SetCore(history, core);
        double mean = Vectors.Dot(core.AsSpan(1), Step.Weights.AsSpan(1));
        for (int lag = Math.Min(Order, history.Length); lag > 0; lag--)
            mean += Finite[lag - 1] * history[history.Length - lag];
        return mean;
    }

    public override void Absorb(Span<double> core, double sample) => Step.Advance(core, sample);

    public override KalmanFilter FilterFromRest(double[] series, int count)
    {
        var filter = new KalmanFilter(new RecurrenceForm(this, series));
        for (int n = 0; n < count; n++)
        {
            if (filter.Step().Deviation > MostDeviation && !double.IsNaN(series[n]))
                throw Require.Refuse("history", $"The process grows so far during the gap before history[{n}] that the digits of that value are lost. Give only the values after the gap.");
        }

        return filter;
    }

    /// <summary>Sets the newest value and the states of the tails to those after a value that has always held.</summary>
    public void Settle(Span<double> core, double value)
    {
        int slot = 0;
        core[slot++] = value;
        foreach (Tail tail in Tails)
        {
            Complex state = value / (1 - tail.Ratio);
            core[slot++] = state.Real;
            if (tail.Oscillates)
                core[slot++] = state.Imaginary;
        }
    }

    public override double[] Coefficients(int count)
    {
        double[] coefficients = new double[count];
        Array.Copy(Finite, coefficients, Math.Min(count, Order));
        foreach (Tail tail in Tails)
        {
            Complex term = tail.Weight;
            for (int i = 1; i < count; i++, term *= tail.Ratio)
                coefficients[i] += term.Real;
        }

        return coefficients;
    }

    protected override void SetCore(ReadOnlySpan<double> history, Span<double> core)
    {
        core.Clear();
        foreach (double value in history.Slice(Tails.Length > 0 ? 0 : Math.Max(0, history.Length - 1)))
            Absorb(core, value);
    }
}
