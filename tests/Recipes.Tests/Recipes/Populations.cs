namespace KernelGen.Tests.Recipes;

// x′ = −x − y(t − 0.5) + noise, and y′ = −y + x(t − 1.5) + half as much noise.
[MemoryProcess(timeStep: 0.05, Channels = 2, Damping = 1)]
[DeltaKernel(strength: 1 * 0.5, delay: 0.5, From = 1, To = 0)]
[DeltaKernel(strength: -1 * 1.5, delay: 1.5, From = 0, To = 1)]
[Channel(1, Sigma = 0.5)]
public partial class Populations;
