namespace KernelGen;

/// <summary>The memory that <see cref="MemoryModel.Fit"/> looks for.</summary>
public enum KernelKind
{
    /// <summary>No memory: the Ornstein–Uhlenbeck process.</summary>
    None,

    /// <summary>A <see cref="MemoryKernel.Delta"/>, with its <c>strength</c> and <c>delay</c>.</summary>
    Delta,

    /// <summary>A <see cref="MemoryKernel.Step"/>, with its <c>strength</c> and <c>depth</c>.</summary>
    Step,

    /// <summary>A <see cref="MemoryKernel.Exponential"/>, with its <c>amplitude</c> and <c>rate</c>, and no frequency.</summary>
    Exponential,
}
