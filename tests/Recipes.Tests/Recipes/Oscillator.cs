namespace KernelGen.Tests.Recipes;

// The fractional frequency of a crystal, once a second. Its running sum is the time error in seconds.
[MemoryProcess(timeStep: 1)]
[PowerLawNoise(exponent: 0, level: 2e-22, Depth = 1e8)]  // h₀, white frequency noise
[PowerLawNoise(exponent: 1, level: 7e-25, Depth = 1e8)]  // h₋₁, flicker
[PowerLawNoise(exponent: 2, level: 1e-29, Depth = 1e8)]  // h₋₂, random walk
public partial class Oscillator;
