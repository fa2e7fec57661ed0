namespace KernelGen.Discrete;

/// <summary>
/// One step of a recurrence, as ordered terms over named slots of state. The loops that take one step
/// or one block at a time are derived from it. The FFT and sequential loops read the coefficients directly.
/// </summary>
/// <remarks>
/// The terms of a sum come in the order in which their operands are ready, so that a processor can begin one step
/// before it has finished the last.
/// </remarks>
internal sealed class Step
{
    private const int MostSlotsOnStack = 256;

    public Step(double[] taps, Window[] windows, Tail[] tails)
    {
        List<(Slot Slot, double Weight, Summand[] Update)> slots = [(Slot.Last, 0, [new(1, Local.Next)])];
        for (int i = 0; i < tails.Length; i++)
        {
            // state ← ratio·state + last, in real numbers.
            (Complex weight, Complex ratio) = tails[i];
            Slot real = new(slots.Count, $"tail{i + 1}"), imaginary = new(slots.Count + 1, $"tail{i + 1}Im");
            Summand[] rotation = tails[i].Oscillates ? [new(-ratio.Imaginary, imaginary)] : [];
            slots.Add((real, weight.Real, [new(1, Slot.Last), .. rotation, new(ratio.Real, real)]));
            if (tails[i].Oscillates)
                slots.Add((imaginary, -weight.Imaginary, [new(ratio.Imaginary, real), new(ratio.Real, imaginary)]));
        }

        for (int i = 0; i < windows.Length; i++)
        {
            Slot sum = new(slots.Count, $"sum{i + 1}", windows[i].Length);
            slots.Add((sum, windows[i].Weight, [new(1, sum), new(-1, new Past(windows[i].Length)), new(1, Local.Next)]));
        }

        Slots = [.. slots.Select(slot => slot.Slot)];
        Weights = [.. slots.Select(slot => slot.Weight)];
        Updates = [.. slots.Select(slot => new Assignment(slot.Slot, slot.Update))];
        Taps = taps;
    }

    /// <summary>The newest value, then the states of the tails, then the running sums.</summary>
    public Slot[] Slots { get; }

    /// <summary>What each slot adds to the next value. The newest value has 0 here, because it counts as a tap.</summary>
    public double[] Weights { get; }

    /// <summary>The new value of each slot, from the old values of all.</summary>
    public Assignment[] Updates { get; }

    private double[] Taps { get; }

    /// <summary>The terms of the next value but for its input, with the taps up to the given lag.</summary>
    public Summand[] Terms(int lastLag) =>
    [
        .. Enumerable.Range(2, Math.Min(lastLag, Taps.Length) - 1).Reverse()
            .Where(lag => Taps[lag - 1] != 0).Select(lag => new Summand(Taps[lag - 1], new Past(lag))),
        .. Slots.Skip(1).Select(slot => new Summand(Weights[slot.Index], slot)),
        new(Taps[0], Slot.Last),
    ];

    /// <summary>Runs the <see cref="Updates"/> in plain arithmetic, without allocating.</summary>
    /// <param name="slots">The values of the slots. The running sums may be left off.</param>
    /// <param name="next">The value that the step gave.</param>
    /// <param name="past">The value so many steps before it. The default is zero.</param>
    public void Advance(Span<double> slots, double next, Func<int, double>? past = null)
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
                    fromPast += terms[i].Factor * (past?.Invoke(value.Lag) ?? 0);
                else
                    fromState += terms[i].Factor * (terms[i].Operand is Slot slot ? before[slot.Index] : next);
            }

            slots[k] = fromState + fromPast;
        }
    }
}
