using System.Runtime.CompilerServices;

namespace KernelGen.Lanes;

/// <summary>Instructions to the JIT.</summary>
internal static class Jit
{
    /// <summary>
    /// Optimised from the first call, and never inlined: inside its caller a vector loop can use up the budget for
    /// inlining, and is then left calling its own additions, at a quarter of the speed.
    /// </summary>
    public const MethodImplOptions HotLoop = Numerics.Vectors.HotLoop | MethodImplOptions.NoInlining;
}
