using KernelGen;

namespace Samples;

/// <summary>The lower end: no memory is left, and the root is at 0.</summary>
[MemoryProcess(timeStep: 0.01, AllowNonStationary = true)]
internal sealed partial class Plain;

/// <summary>The upper end: a pair of roots is at ±iπ/2.</summary>
[MemoryProcess(timeStep: 0.01, AllowNonStationary = true)]
[DeltaKernel(strength: Math.PI / 2, delay: 1)]
internal sealed partial class Oscillating;
