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

    internal override double Length => 0;

    internal override double Extent => 5 / Rate;

    internal override string Formula =>
        $"{Round(Amplitude)} exp(-{Round(Rate)} t){(Frequency == 0 ? "" : $" cos({Round(Frequency)} t)")}";

    private Complex Pole => new(Rate, -Math.Abs(Frequency));

    internal override double Value(double t) => Amplitude * Portable.Exp(-Rate * t) * Portable.Cos(Frequency * t);

    internal override Complex Transform(Complex rate) => Amplitude == 0
        ? 0
        : Amplitude / 2 / (new Complex(Rate, Frequency) - rate) + Amplitude / 2 / (new Complex(Rate, -Frequency) - rate);

    internal override void AddTerms(TermBuilder terms)
    {
        terms.AddPole(Amplitude / 2, new(Rate, Frequency));
        terms.AddPole(Amplitude / 2, new(Rate, -Frequency));
    }

    internal override void AddWeights(MemoryWeights weights, Scheme scheme) => weights.AddExponential(Amplitude, Pole, scheme);

    private string PoleCode(double imaginary) => $"1 / (new Complex({Literals([Rate, imaginary])}) - rate)";
}
