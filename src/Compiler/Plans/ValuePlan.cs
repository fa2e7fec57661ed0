using KernelGen.Discrete;

namespace KernelGen.Compiler;

/// <summary>How a struct keeps a process in its own fields.</summary>
internal sealed class ValuePlan(LinearFilter filter, bool keepsSample)
{
    /// <summary>A larger struct is too costly to copy, and to keep on the stack.</summary>
    public const int MostBytes = 4096;

    // The generator's four words, the sample before the newest and the time between the two, and two integers.
    private const int FixedBytes = 56;

    /// <summary>How many values it keeps before the newest.</summary>
    public int PastLength => filter.Order - 1;

    /// <summary>Whether the newest sample needs a field of its own, because it is not the newest value of the recurrence.</summary>
    public bool KeepsSample => keepsSample;

    public int Bytes => FixedBytes + sizeof(double) * (filter.Slots.Length + PastLength + (keepsSample ? 1 : 0));

    /// <summary>
    /// Whether past values stay in their places in a ring. Otherwise each step moves them all along, which is quicker
    /// where it reads many of them anyway. Running sums are summed afresh at each turn of a ring, so they need one.
    /// </summary>
    public bool HasRing => filter is Recurrence recurrence && (recurrence.Windows.Length > 0 || PastLength > 8 + 2 * recurrence.Taps.Count(tap => tap != 0));

    public StepPlan Step => StepPlan.Whole(filter);
}
