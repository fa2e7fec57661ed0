namespace KernelGen.Tests.Recipes;

// At 48 kHz, within 0.05 dB of 1/f from 10 Hz to 21.6 kHz. Each octave has the power 0.001·ln 2.
[MemoryProcess(timeStep: 1 / 48_000.0)]
[PowerLawNoise(exponent: 1, level: 0.001, Depth = 0.1)]
public partial class AudioPink;
