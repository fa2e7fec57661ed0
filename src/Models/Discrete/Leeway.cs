namespace KernelGen.Discrete;

/// <summary>
/// How far a filter that a search found may be from the one that another release finds for the same declaration. A saved
/// state of any filter within it is converted, and not refused.
/// </summary>
/// <param name="Tolerance">The relative error that each may have in its spectrum.</param>
/// <param name="Lowest">The angle ωΔt from which that holds, up to 0.9π.</param>
/// <param name="Floor">The spectrum below which it does not hold, as a share of the variance.</param>
/// <param name="IsRescaled">Whether the variance was set afterwards, which moves the whole spectrum by an unknown factor.</param>
internal sealed record Leeway(double Tolerance, double Lowest, double Floor = 0, bool IsRescaled = false);
