using KernelGen;
using MathNet.Numerics;

// The channel's gain is I + iQ, two independent streams of one process. Its mean power is 1.
double[] inPhase = new double[4_000_000], quadrature = new double[inPhase.Length];
new Jakes(seed: 42, stream: 0).Fill(inPhase);
new Jakes(seed: 42, stream: 1).Fill(quadrature);
double[] power = [.. inPhase.Zip(quadrature, (i, q) => i * i + q * q)];
double seconds = power.Length * Jakes.Discrete.TimeStep;

Console.WriteLine($"{seconds:F0} s of a Rayleigh channel with a Doppler shift of {Jakes.Doppler} Hz, beside theory.");
Console.WriteLine($"{"level",6} {"time below",12} {"theory",8} {"fades a second",16} {"theory",8}");
for (int decibels = 5; decibels >= -20; decibels -= 5)
{
    double level = Math.Pow(10, decibels / 10.0);
    double below = (double)power.Count(value => value < level) / power.Length;
    double fades = Enumerable.Range(1, power.Length - 1).Count(n => power[n] < level && power[n - 1] >= level) / seconds;

    // Rayleigh's law, and Rice's rate of level crossings.
    double rate = Math.Sqrt(2 * Math.PI * level) * Jakes.Doppler * Math.Exp(-level);
    Console.WriteLine($"{decibels,3} dB {below,12:F4} {1 - Math.Exp(-level),8:F4} {fades,16:F2} {rate,8:F2}");
}

// J₀ fades only as 1/√t, so any depth cuts it off. This one holds it for 20 Doppler periods.
#pragma warning disable KG019
[MemoryProcess(timeStep: 0.0002, Variance = 0.5)]
[PrescribedCorrelation(Function = nameof(Correlation), Depth = 20 / Doppler)]
internal sealed partial class Jakes
{
    // A receiver at 6 m/s on a carrier of 2.5 GHz.
    public const double Doppler = 50;

    private static double Correlation(double t) => SpecialFunctions.BesselJ(0, 2 * Math.PI * Doppler * t);
}
#pragma warning restore KG019
