using KernelGen;

namespace Release020;

// The .g.cs file beside this one is what version 0.2.0 generated for it in a Debug build. Neither file may change.
[MemoryProcess(0.05, Damping = 1)]
[StepKernel(1, 1)]
[ExponentialKernel(1, 1)]
public partial class Unoptimised;
