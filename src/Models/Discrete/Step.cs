namespace KernelGen.Discrete;

/// <summary>What the past of the channel From adds to the next value of the channel To.</summary>
internal sealed record Coupling(double[] Taps, Window[] Windows, Tail[] Tails, int From = 0, int To = 0);

/// <summary>
/// One step of a recurrence, as ordered terms over named slots of state. It has an input and an output for each channel.
/// The loops that take one step or one block at a time are derived from it. The FFT and sequential loops read the
/// coefficients directly.
/// </summary>
/// <remarks>
/// The terms of a sum come in the order in which their operands are ready, so that a processor can begin one step
/// before it has finished the last.
/// </remarks>
internal sealed class Step
{
    private const int MostSlotsOnStack = 256;

    private readonly Coupling[] _couplings;
    private readonly List<(Slot Slot, int To, double Weight, Summand[] Update)> _slots = [];

    public Step(params Coupling[] couplings)
    {
        _couplings = couplings;
        Channels = 1 + couplings.Max(coupling => Math.Max(coupling.From, coupling.To));
        for (int channel = 0; channel < Channels; channel++)
            _slots.Add((Slot.LastOf(channel), channel, 0, [new(1, new Output(channel))]));

        int tails = 0, sums = 0;
        foreach (Coupling coupling in couplings)
            Array.ForEach(coupling.Tails, tail => Add(tail, coupling, $"tail{++tails}"));
        foreach (Coupling coupling in couplings)
            Array.ForEach(coupling.Windows, window => Add(window, coupling, $"sum{++sums}"));

        Slots = [.. _slots.Select(slot => slot.Slot)];
        Weights = [.. _slots.Select(slot => slot.Weight)];
        Updates = [.. _slots.Select(slot => new Assignment(slot.Slot, slot.Update))];
    }

    public int Channels { get; }

    /// <summary>The newest value of each channel, then the states of the tails, then the running sums.</summary>
    public Slot[] Slots { get; }

    /// <summary>What each slot adds to the next value of its channel. A newest value has 0 here, because it counts as a tap.</summary>
    public double[] Weights { get; }

    /// <summary>The new value of each slot, from the old values of all.</summary>
    public Assignment[] Updates { get; }

    /// <summary>The terms of a channel's next value but for its input, with the taps up to the given lag.</summary>
    public Summand[] Terms(int lastLag, int channel = 0)
    {
        Coupling[] sources = [.. _couplings.Where(coupling => coupling.To == channel)];
        return
        [
            .. from coupling in sources
               from lag in Enumerable.Range(2, Math.Min(lastLag, coupling.Taps.Length) - 1)
               where coupling.Taps[lag - 1] != 0
               orderby lag descending
               select new Summand(coupling.Taps[lag - 1], new Past(lag, coupling.From)),
            .. _slots.Skip(Channels).Where(slot => slot.To == channel).Select(slot => new Summand(slot.Weight, slot.Slot)),
            .. sources.Select(coupling => new Summand(coupling.Taps[0], Slot.LastOf(coupling.From))),
        ];
    }

    /// <summary>Runs the <see cref="Updates"/> in plain arithmetic, without allocating.</summary>
    /// <param name="slots">The values of the slots. The running sums may be left off.</param>
    /// <param name="outputs">The value that the step gave each channel.</param>
    /// <param name="past">The values before them. The default is zero.</param>
    public void Advance(Span<double> slots, ReadOnlySpan<double> outputs, Func<Past, double>? past = null)
    {
        Span<double> before = slots.Length <= MostSlotsOnStack ? stackalloc double[slots.Length] : new double[slots.Length];
        slots.CopyTo(before);
        for (int k = 0; k < slots.Length; k++)
        {
            double fromState = 0, fromPast = 0;
            Summand[] terms = Updates[k].Terms;
            for (int i = terms.Length - 1; i >= 0; i--)
            {
                if (terms[i].Operand is Past value)
                    fromPast += terms[i].Factor * (past?.Invoke(value) ?? 0);
                else
                    fromState += terms[i].Factor * (terms[i].Operand is Slot slot ? before[slot.Index] : outputs[((Output)terms[i].Operand).Channel]);
            }

            slots[k] = fromState + fromPast;
        }
    }

    /// <summary>The same for one channel.</summary>
    public void Advance(Span<double> slots, double next, Func<Past, double>? past = null) => Advance(slots, stackalloc[] { next }, past);

    // state ← ratio·state + last, in real numbers.
    private void Add(Tail tail, Coupling coupling, string name)
    {
        (Complex weight, Complex ratio) = tail;
        Slot real = new(_slots.Count, name), imaginary = new(_slots.Count + 1, $"{name}Im");
        Summand[] rotation = tail.Oscillates ? [new(-ratio.Imaginary, imaginary)] : [];
        _slots.Add((real, coupling.To, weight.Real, [new(1, Slot.LastOf(coupling.From)), .. rotation, new(ratio.Real, real)]));
        if (tail.Oscillates)
            _slots.Add((imaginary, coupling.To, -weight.Imaginary, [new(ratio.Imaginary, real), new(ratio.Real, imaginary)]));
    }

    private void Add(Window window, Coupling coupling, string name)
    {
        Slot sum = new(_slots.Count, name, window.Length);
        _slots.Add((sum, coupling.To, window.Weight, [new(1, sum), new(-1, new Past(window.Length, coupling.From)), new(1, new Output(coupling.From))]));
    }
}
