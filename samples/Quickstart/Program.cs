using System.Numerics;
using KernelGen;

var process = new Ringing(seed: 42);
double[] samples = new double[2_000_000];
process.Fill(samples);

Complex slowest = Ringing.Model.Roots(1)[0];
Console.WriteLine(
    $"{Ringing.Model.Regime}: decays at rate {slowest.Real:F3} and turns at {slowest.Imaginary:F3} radians per unit time.");

const int MaxLag = 120;
double[] measured = TimeSeries.Autocovariance(samples, MaxLag), exact = Ringing.Discrete.Autocovariance(MaxLag);
Console.WriteLine($"{"time",6} {"measured",10} {"recurrence",12}");
for (int lag = 0; lag <= MaxLag; lag += 10)
    Console.WriteLine($"{lag * process.TimeStep,6:F2} {measured[lag],10:F3} {exact[lag],12:F3}");

// Figure 1b of Melnyk, Yampol'skii and Usatenko (arXiv:1904.03514).
[MemoryProcess(timeStep: 0.025, Variance = 1)]
[StepKernel(strength: 4, depth: 1)]
internal sealed partial class Ringing;
