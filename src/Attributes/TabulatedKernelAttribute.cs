namespace KernelGen;

/// <summary>Memory of any shape: μ(t) is given, and is zero after its last point.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, AllowMultiple = true, Inherited = false)]
public sealed class TabulatedKernelAttribute : CurveAttribute;
