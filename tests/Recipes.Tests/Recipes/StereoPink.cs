namespace KernelGen.Tests.Recipes;

// Left and right at 48 kHz. Each has the spectrum of AudioPink.
[MemoryProcess(timeStep: 1 / 48_000.0, Channels = 2)]
[PowerLawNoise(exponent: 1, level: 0.001, Depth = 0.1)]
[ChannelCorrelation(0.5)]
public partial class StereoPink;
