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

    private readonly ILookup<int, Coupling> _couplingsTo;
    private readonly List<Assignment> _updates = [];
    private readonly List<(int To, Summand Term)> _slotTerms = [];

    public Step(params Coupling[] couplings)
    {
        _couplingsTo = couplings.ToLookup(coupling => coupling.To);
        Channels = 1 + couplings.Max(coupling => Math.Max(coupling.From, coupling.To));
        for (int channel = 0; channel < Channels; channel++)
            _updates.Add(new(Slot.LastOf(channel), [new(1, new Output(channel))]));

        AddTails(couplings);
        AddWindows(couplings);
        Updates = [.. _updates];
        Slots = [.. _updates.Select(update => (Slot)update.Target)];
        Weights = new double[Slots.Length];
        foreach ((_, Summand term) in _slotTerms.Where(entry => entry.To == 0))
            Weights[((Slot)term.Operand).Index] = term.Factor;
    }

    public int Channels { get; }

    /// <summary>What each input adds to each channel. Without it, a channel takes its own input as it is.</summary>
    public double[,]? Noise { get; init; }

    /// <summary>The outputs are this matrix times the <see cref="Sum"/>s of the channels. Without it they are those sums.</summary>
    public double[,]? Mixing { get; init; }

    /// <summary>The newest value of each channel, then the states of the tails, then the running sums.</summary>
    public Slot[] Slots { get; }

    /// <summary>The tails that have states, in the order of the slots, and the channel whose past each takes in.</summary>
    public List<(int Channel, Tail Tail)> Tails { get; } = [];

    /// <summary>The same for the running sums.</summary>
    public List<(int Channel, int Length)> Windows { get; } = [];

    /// <summary>What each slot adds to the next value of the first channel. A newest value has 0 here, because it counts as a tap.</summary>
    public double[] Weights { get; }

    /// <summary>The new value of each slot, from the old values of all.</summary>
    public Assignment[] Updates { get; }

    /// <summary>The terms of a channel's next value but for its input, with the taps up to the given lag.</summary>
    public Summand[] Terms(int lastLag, int channel = 0) =>
    [
        .. from coupling in _couplingsTo[channel]
           from lag in Enumerable.Range(2, Math.Min(lastLag, coupling.Taps.Length) - 1)
           where coupling.Taps[lag - 1] != 0
           orderby lag descending
           select new Summand(coupling.Taps[lag - 1], new Past(lag, coupling.From)),
        .. _slotTerms.Where(entry => entry.To == channel).Select(entry => entry.Term),
        .. _couplingsTo[channel].Select(coupling => new Summand(coupling.Taps[0], Slot.LastOf(coupling.From))),
    ];

    /// <summary>Those terms, after the inputs.</summary>
    public Summand[] Sum(int lastLag, int channel) =>
    [
        .. Enumerable.Range(0, Channels).Select(input => new Summand(Noise?[channel, input] ?? (input == channel ? 1 : 0), new Input(input)))
            .Where(term => term.Factor != 0),
        .. Terms(lastLag, channel),
    ];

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

    // state ← ratio·state + last, in real numbers. Channels that remember one source at one rate share a state.
    private void AddTails(Coupling[] couplings)
    {
        var groups = from coupling in couplings
                     from term in coupling.Tails.Select((tail, i) => (coupling.To, Tail: tail, Repeat: coupling.Tails.Take(i).Count(other => other.Ratio == tail.Ratio)))
                     group term by (coupling.From, term.Tail.Ratio, term.Repeat);
        foreach (var group in groups)
        {
            (int source, Complex ratio, _) = group.Key;
            Tail tail = group.First().Tail;
            Tails.Add((source, tail));
            Slot real = new(_updates.Count, $"tail{Tails.Count}"), imaginary = new(_updates.Count + 1, $"tail{Tails.Count}Im");
            Summand[] rotation = tail.Oscillates ? [new(-ratio.Imaginary, imaginary)] : [];
            Add(real, [new(1, Slot.LastOf(source)), .. rotation, new(ratio.Real, real)], group.Select(term => (term.To, term.Tail.Weight.Real)));
            if (tail.Oscillates)
                Add(imaginary, [new(ratio.Imaginary, real), new(ratio.Real, imaginary)], group.Select(term => (term.To, -term.Tail.Weight.Imaginary)));
        }
    }

    private void AddWindows(Coupling[] couplings)
    {
        foreach (Coupling coupling in couplings)
        {
            foreach ((int length, double weight) in coupling.Windows)
            {
                Windows.Add((coupling.From, length));
                Slot sum = new(_updates.Count, $"sum{Windows.Count}", length);
                Add(sum, [new(1, sum), new(-1, new Past(length, coupling.From)), new(1, new Output(coupling.From))], [(coupling.To, weight)]);
            }
        }
    }

    private void Add(Slot slot, Summand[] update, IEnumerable<(int To, double Weight)> uses)
    {
        _updates.Add(new(slot, update));
        _slotTerms.AddRange(uses.Select(use => (use.To, new Summand(use.Weight, slot))));
    }
}
