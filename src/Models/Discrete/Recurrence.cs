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
}

/// <summary>
/// V_n = Σ_{r≥1} f_r V_{n−r} + ForceGain·force + Innovation·noise, where f is the sum of taps, windows and tails.
/// </summary>
internal sealed class Recurrence
{
    public Recurrence(
        double timeStep, double[] taps, Window[] windows, Tail[] tails, double innovation, double forceGain)
    {
        TimeStep = timeStep;
        Windows = windows;
        Tails = tails;
        Innovation = innovation;
        ForceGain = forceGain;

        int order = Math.Max(1, Array.FindLastIndex(taps, tap => tap != 0) + 1);
        Taps = new double[windows.Aggregate(order, (longest, window) => Math.Max(longest, window.Length))];
        Array.Copy(taps, Taps, Math.Min(order, taps.Length));
        Finite = windows.Length == 0 ? Taps : [.. Taps];
        foreach (Window window in windows)
        {
            for (int i = 0; i < window.Length; i++)
                Finite[i] += window.Weight;
        }
    }

    public double TimeStep { get; }

    /// <summary>The part of f₁ … f_Order that has no structure.</summary>
    public double[] Taps { get; }

    public Window[] Windows { get; }

    public Tail[] Tails { get; }

    /// <summary>The standard deviation of one step's noise.</summary>
    public double Innovation { get; }

    public double ForceGain { get; }

    /// <summary>Taps and windows together: f₁ … f_Order without the tails.</summary>
    public double[] Finite { get; }

    /// <summary>How many past values a step needs, beside the states of the tails. At least 1.</summary>
    public int Order => Taps.Length;

    /// <summary>How many real numbers the tails keep: one each, or two if it oscillates.</summary>
    public int TailStates => Tails.Sum(tail => tail.Oscillates ? 2 : 1);

    /// <summary>One step, written out.</summary>
    public Step Step => field ??= new(Taps, Windows, Tails);

    public bool IsFinite =>
        Finite.All(Require.IsFinite)
        && Tails.All(tail => Require.IsFinite(tail.Weight.Modulus + tail.Ratio.Modulus))
        && Require.IsFinite(Innovation)
        && Require.IsFinite(ForceGain);

    /// <summary>A plain autoregression with the coefficients f₁, f₂, ….</summary>
    public static Recurrence Autoregressive(double timeStep, double[] coefficients, double innovation) =>
        new(timeStep, coefficients, [], [], innovation, forceGain: timeStep);

    public Recurrence WithInnovation(double innovation) => new(TimeStep, Taps, Windows, Tails, innovation, ForceGain);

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

    /// <summary>f₁ … f_count.</summary>
    public double[] Coefficients(int count)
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
}
