using System;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Consumer;
using KernelGen;

double[] samples = new double[20_000];
IMemoryProcess[] processes =
[
    new Unrolled(1), new FirstOrder(1), new Blocked(1), new Bank(1), new Fourier(1), new Measured(1), new Smooth(1), new Chain(1),
    Unrolled.Discrete.CreateSimulator(1), FirstOrder.Discrete.CreateSimulator(1),
];
foreach (IMemoryProcess process in processes)
{
    process.Fill(samples);
    Print(process.GetType().Name, samples);
}

foreach (IMultichannelProcess process in (IMultichannelProcess[])[new Copies(1), new Network(1), Network.Discrete.CreateSimulator(1), new Field(1)])
{
    process.Fill(samples);
    Print(process.GetType().Name, samples);
}

new MemoryModel(1, 1, MemoryKernel.Step(1, 1), MemoryKernel.Tabulated([1, 0], 1)).Discretize(0.01).CreateSimulator(1)
    .Fill(samples);
Print("RunTime", samples);

var stepper = new Smooth.Stepper();
for (int i = 0; i < samples.Length; i++)
    samples[i] = stepper.Step(samples[i], force: 1e-6);
Print("Stepper", samples);

var ensemble = new Unrolled.Ensemble(20_000, 1);
for (int i = 0; i < 10; i++)
    ensemble.Step();
double squares = 0;
foreach (double value in ensemble.Values.ToArray())
    squares += value * value;
ensemble.Step(samples);
Print("Ensemble", ensemble.Values);
Console.WriteLine(FormattableString.Invariant($"variance {squares / samples.Length:F1}"));

// The hash shows whether the bits are the same, and the last value whether they agree to rounding.
static void Print(string name, ReadOnlySpan<double> values) => Console.WriteLine(FormattableString.Invariant(
    $"{name} {Convert.ToHexString(SHA256.HashData(MemoryMarshal.AsBytes(values)))} {values[^1]:F12}"));
