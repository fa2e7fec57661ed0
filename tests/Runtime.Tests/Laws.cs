using KernelGen.Discrete;

namespace KernelGen.Tests;

internal static class Laws
{
    /// <summary>The form that the law of a stationary <see cref="Recurrence"/> takes.</summary>
    public static Lattice Lattice(this DiscreteModel model) => ((RecurrenceLaw)model.Law!).Lattice;
}
