namespace KernelGen.Tests.Recipes;

// A gyroscope's bias at 100 Hz: standard deviation 0.02°/s, correlation time 30 s.
[MemoryProcess(timeStep: 0.01, Damping = 1 / 30.0, Variance = 0.02 * 0.02)]
public partial class SensorBias;
