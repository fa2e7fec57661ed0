using System.Numerics;
using KernelGen.Discrete;
using KernelGen.Numerics;
using KernelGen.Terms;

namespace KernelGen.Kernels;

/// <summary>μ(t) = amplitude · e^(−rate·t) · cos(frequency·t).</summary>
internal sealed class ExponentialMemory(double amplitude, double rate, double frequency) : MemoryKernel
{
    public double Amplitude { get; } = Require.Finite(amplitude);

    public double Rate { get; } = Require.Positive(rate);

    public double Frequency { get; } = Require.Finite(frequency);

    internal override double Reach => 0;

    internal override Complex Transform(Complex rate) => Amplitude == 0
        ? 0
        : Amplitude / 2 / (new Complex(Rate, Frequency) - rate) + Amplitude / 2 / (new Complex(Rate, -Frequency) - rate);

    internal override void AddTerms(TermBuilder terms)
    {
        terms.AddPole(Amplitude / 2, new(Rate, Frequency));
        terms.AddPole(Amplitude / 2, new(Rate, -Frequency));
    }

    internal override void AddTrapezoidWeights(MemoryWeights weights)
    {
        Complex exponent = Exponent(weights.TimeStep), mean = Phi.First(exponent);
        double perStep = Amplitude * weights.TimeStep;
        weights.Add(0, perStep * Phi.Second(exponent).Real);
        weights.AddGeometric(perStep * mean * mean, Complex.Exp(-exponent));
    }

    internal override void AddEulerWeights(MemoryWeights weights)
    {
        Complex ratio = Complex.Exp(-Exponent(weights.TimeStep));
        weights.AddGeometric(Amplitude * weights.TimeStep * ratio, ratio);
    }

    private Complex Exponent(double timeStep) => new(Rate * timeStep, -Math.Abs(Frequency) * timeStep);
}
