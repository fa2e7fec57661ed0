namespace KernelGen.Tests.Recipes;

// One axis in °/s at 200 Hz. Give each axis its own stream.
[MemoryProcess(timeStep: 0.005)]
[SensorNoise(Density = N, BiasInstability = B, RandomWalk = K, Depth = 1e6)]
public partial struct Gyro
{
    const double N = 0.15 / 60;         // angle random walk: 0.15°/√h
    const double B = 2 / 0.664 / 3600;  // the floor of the Allan curve: 2°/h
    const double K = 3 / 3600.0 / 60;   // rate random walk: 3°/h/√h
}
