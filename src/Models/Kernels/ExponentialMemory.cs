using KernelGen.Discrete;
using KernelGen.Terms;
using static KernelGen.Messages.Text;

namespace KernelGen.Kernels;

/// <summary>Fading memory, which is never cut off.</summary>
internal sealed class ExponentialMemory(double amplitude, double rate, double frequency)
    : FormulaKernel(Kind, amplitude, rate, frequency)
{
    public static readonly KernelFamily Kind = new(
        "Exponential",
        "amplitude · exp(−rate·t) · cos(frequency·t)",
        [new("amplitude", Require.Finite), new("rate", Require.Positive), new("frequency", Require.Finite, IsOptional: true)],
        x => new ExponentialMemory(x[0], x[1], x[2]));

    public double Amplitude { get; } = amplitude;

    public double Rate { get; } = rate;

    public double Frequency { get; } = frequency;

    public override (double, string) TransformCode => Frequency == 0
        ? (Amplitude, $"(1 / ({Literal(Rate)} - rate))")
        : (Amplitude / 2, $"({PoleCode(Frequency)} + {PoleCode(-Frequency)})");

    internal override double Reach => 0;

    internal override double Extent => 5 / Rate;

    internal override string Formula =>
        $"{Round(Amplitude)} exp(-{Round(Rate)} t){(Frequency == 0 ? "" : $" cos({Round(Frequency)} t)")}";

    internal override double Value(double t) => Amplitude * Math.Exp(-Rate * t) * Math.Cos(Frequency * t);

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
        weights.Geometrics.Add((perStep * mean * mean, Complex.Exp(-exponent)));
    }

    internal override void AddEulerWeights(MemoryWeights weights)
    {
        Complex ratio = Complex.Exp(-Exponent(weights.TimeStep));
        weights.Geometrics.Add((Amplitude * weights.TimeStep * ratio, ratio));
    }

    private string PoleCode(double imaginary) => $"1 / (new Complex({Literals([Rate, imaginary])}) - rate)";

    private Complex Exponent(double timeStep) => new(Rate * timeStep, -Math.Abs(Frequency) * timeStep);
}
