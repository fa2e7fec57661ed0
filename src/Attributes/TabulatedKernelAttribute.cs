namespace KernelGen;

/// <summary>Memory of any shape: μ(t) is given, and is zero after its last point.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, AllowMultiple = true, Inherited = false)]
public sealed class TabulatedKernelAttribute : CurveAttribute
{
    /// <summary>The channel whose past is remembered, counted from 0. Without it and <see cref="To"/>, each channel remembers its own.</summary>
    public int From { get; set; }

    /// <summary>The channel on which that memory acts.</summary>
    public int To { get; set; }
}
