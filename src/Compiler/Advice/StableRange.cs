using KernelGen.Kernels;
using static KernelGen.Messages.Text;

namespace KernelGen.Compiler;

/// <summary>
/// The thresholds of a model in the user's terms: values of the first argument if there is one kernel, and otherwise
/// factors on all of them.
/// </summary>
/// <param name="Quantity">What is varied, such as "a strength".</param>
/// <param name="Unit">Its value at a factor of 1.</param>
/// <param name="Factors">The thresholds as factors.</param>
internal sealed record StableRange(string Quantity, double Unit, Thresholds Factors)
{
    /// <summary>The range, or null if no strength makes the model stationary.</summary>
    public static StableRange? Of(MemoryModel model)
    {
        if (model.Kernels is not [FormulaKernel kernel])
            return model.Thresholds() is { } factors ? new("a factor on all kernels", 1, factors) : null;

        // No factor changes a kernel of zero strength, so its range is that of a kernel of unit strength.
        if (kernel.Arguments[0] == 0)
            return Of(new(model.Damping, 1, kernel.Family.Create([1, .. kernel.Arguments.Skip(1)])) { Cancellation = model.Cancellation });
        string name = kernel.Family.Parameters[0].Name, article = name[0] is 'a' or 'e' or 'i' or 'o' or 'u' ? "an" : "a";
        return model.Thresholds() is { } ends ? new($"{article} {name}", kernel.Arguments[0], ends) : null;
    }

    public override string ToString()
    {
        double low = Math.Min(Unit * Factors.Lower, Unit * Factors.Upper), high = Math.Max(Unit * Factors.Lower, Unit * Factors.Upper);
        return (double.IsInfinity(low), double.IsInfinity(high)) switch
        {
            (true, true) => $"{Quantity} of any size",
            (false, true) => $"{Quantity} above {Round(low, 5)}",
            (true, false) => $"{Quantity} below {Round(high, 5)}",
            (false, false) => $"{Quantity} between {Round(low, 5)} and {Round(high, 5)}",
        };
    }
}
