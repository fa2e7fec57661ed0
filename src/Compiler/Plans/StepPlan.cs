using KernelGen.Chains;
using KernelGen.Channels;
using KernelGen.Discrete;
using KernelGen.Planning;

namespace KernelGen.Compiler;

/// <summary>The step of a filter, arranged for a back end that takes one step at a time.</summary>
/// <param name="Slots">The numbers that it carries on.</param>
/// <param name="Value">Works out the outputs, perhaps by way of partial sums. A chain moves its states on the way.</param>
/// <param name="Updates">The new value of each other slot, from the old values of all.</param>
/// <param name="LeavesOutTaps">Whether the runtime sums the taps that the plan lacks, and adds them to the input.</param>
internal sealed record StepPlan(Slot[] Slots, Assignment[] Value, Assignment[] Updates, bool LeavesOutTaps)
{
    // With more taps than this, one path is quicker if those beyond a block are summed eight steps at a time.
    private const int MostScalarTaps = 20;

    // The most terms on past values in one sum. A longer chain of additions keeps the processor waiting.
    private const int LongestChain = 4;

    // Paths in lockstep need a register for the row of each tap beyond lag 1.
    private const int MostRows = 6;

    // Eight paths of each slot take two 256-bit registers. With more slots than this, they spill.
    private const int MostSlotsInLockstep = 6;

    // Beyond this, a line for each tap is no quicker than a loop over a table.
    private const int MostWrittenTaps = 64;

    // The JIT stops keeping variables in registers in a longer method.
    private const int MostWrittenTerms = 2048;

    /// <summary>The lags of the past values that it reads.</summary>
    public IEnumerable<int> Lags =>
        Value.Concat(Updates).SelectMany(sum => sum.Terms).Select(term => term.Operand).OfType<Past>().Select(past => past.Lag).Distinct();

    /// <summary>The step as it is, with the noise and any force in its input.</summary>
    public static StepPlan Whole(LinearFilter filter) => filter is Chain chain ? OfChain(chain, [], new Input()) : UpTo(filter.Order, (Recurrence)filter);

    public static StepPlan? ForScalarHost(LinearFilter filter) =>
        filter is Recurrence recurrence && recurrence.Taps.Count(tap => tap != 0) > MostWrittenTaps ? null : Whole(filter);

    /// <summary>Null if it has too many terms to write out.</summary>
    public static StepPlan? ForNetwork(Network network)
    {
        int[] taps = [.. network.Couplings.GroupBy(coupling => coupling.To, (_, sources) => sources.Sum(coupling => coupling.Taps.Count(tap => tap != 0)))];
        StepPlan? plan = taps.Max() > MostWrittenTaps ? null : UpTo(network.Order, network.Step);
        return plan?.Value.Concat(plan.Updates).Sum(sum => sum.Terms.Count(term => term.Factor != 0)) <= MostWrittenTerms ? plan : null;
    }

    /// <summary>For paths in lockstep. Null if a pass over the paths for each slot is quicker.</summary>
    public static StepPlan? ForManyPaths(LinearFilter filter) =>
        filter.Slots.Length > MostSlotsInLockstep ? null
        : filter is Recurrence recurrence && recurrence.Taps.Skip(1).Count(tap => tap != 0) > MostRows ? UpTo(1, recurrence) : Whole(filter);

    /// <summary>
    /// For one path, with the locals <c>noise</c> and <c>force</c>. Each step waits for the one before, so only one
    /// multiply-add may depend on the newest value. To that end, the running sums leave that value out.
    /// </summary>
    public static StepPlan ForOnePath(LinearFilter filter)
    {
        Summand[] drive = [new(filter.ForceGain, new Local("force")), new(filter.Innovation, new Local("noise"))];
        if (filter is not Recurrence recurrence)
            return OfChain((Chain)filter, [new(new Local("drive"), drive)], new Local("drive"));

        bool leavesOutTaps = recurrence.Taps.Count(tap => tap != 0) > MostScalarTaps;
        Summand[] terms = recurrence.Step.Terms(leavesOutTaps ? BlockForm.Length : recurrence.Order);
        Summand[] past = [new(leavesOutTaps ? 1 : 0, new Input()), .. terms.Where(term => term.Operand is Past)];
        List<Assignment> value = [];
        while (past.Length > LongestChain + 1)
        {
            var part = new Local($"older{value.Count + 1}");
            value.Add(new(part, [.. past.Take(LongestChain)]));
            past = [.. past.Skip(LongestChain).Take(past.Length - LongestChain - 1), new(1, part), past[past.Length - 1]];
        }

        value.Add(new(new Output(),
        [
            .. drive,
            .. past,
            .. terms.Where(term => term.Operand is Slot { Index: > 0 }),
            new(recurrence.Finite[0], Slot.Last),
        ]));
        return new(recurrence.Slots, [.. value], [.. recurrence.Step.Updates.Select(WithoutNewest)], leavesOutTaps);
    }

    /// <summary>The step with the taps up to a lag.</summary>
    public static StepPlan UpTo(int lastLag, Recurrence recurrence) => UpTo(lastLag, recurrence.Step) with { LeavesOutTaps = lastLag < recurrence.Order };

    /// <summary>The same for any number of channels.</summary>
    public static StepPlan UpTo(int lastLag, Step step)
    {
        int[] channels = [.. Enumerable.Range(0, step.Channels)];
        Local[] sums = [.. channels.Select(channel => step.Mixing is null ? new Output(channel) : new Local(Operand.NameOf("known", channel)))];
        IEnumerable<Assignment> mixed = step.Mixing is not { } mixing ? []
            : channels.Select(i => new Assignment(new Output(i), [.. channels.Select(j => new Summand(mixing[i, j], sums[j]))]));
        return new(step.Slots, [.. channels.Select(channel => new Assignment(sums[channel], step.Sum(lastLag, channel))), .. mixed], step.Updates, LeavesOutTaps: false);
    }

    private static StepPlan OfChain(Chain chain, Assignment[] before, Operand input) =>
        new(chain.Slots, [.. before, .. ChainStep.Of(chain, input)], [new(Slot.Last, [new(1, new Output())])], LeavesOutTaps: false);

    private static Assignment WithoutNewest(Assignment update) => update.Target is Slot { Window: null } ? update : update with
    {
        Terms = [.. update.Terms.Select(term => term.Operand is Output ? term with { Operand = Slot.Last } : term)],
    };
}
