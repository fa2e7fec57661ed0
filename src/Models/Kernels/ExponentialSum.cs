using KernelGen.Discrete;
using KernelGen.Terms;
using static KernelGen.Messages.Text;

namespace KernelGen.Kernels;

/// <summary>μ(t) = Σ Re(Amplitude·e^(−Pole·t)): the exponentials that stand in for a long kernel. One that oscillates has any phase.</summary>
internal sealed class ExponentialSum((Complex Amplitude, Complex Pole)[] modes) : MemoryKernel
{
    public (Complex Amplitude, Complex Pole)[] Modes => modes;

    internal override double Length => 0;

    // The slowest mode may last a billion times longer than anything that a plot could show.
    internal override double Extent
    {
        get
        {
            double Envelope(double t) => modes.Sum(mode => mode.Amplitude.Modulus * Portable.Exp(-mode.Pole.Real * t));
            double time = modes.Length == 0 ? 1 : 1 / modes.Max(mode => mode.Pole.Real), peak = 0;
            for (; Envelope(time) > 0.05 * peak; time *= 1.5)
                peak = Math.Max(peak, Math.Abs(Value(time)));
            return time;
        }
    }

    internal override string Label => Count(modes.Length, "fitted exponential");

    internal override string Formula => Label;

    internal override double[] SortKey => [KernelFamily.All.Length + 1];

    private IEnumerable<(Complex Amplitude, Complex Pole)> Halves => modes.SelectMany<(Complex Amplitude, Complex Pole), (Complex, Complex)>(
        mode => [(mode.Amplitude / 2, mode.Pole), (Complex.Conjugate(mode.Amplitude) / 2, Complex.Conjugate(mode.Pole))]);

    internal override double Value(double t) => modes.Sum(mode => (mode.Amplitude * Portable.Exp(-mode.Pole * t)).Real);

    internal override Complex Transform(Complex rate)
    {
        Complex sum = 0;
        foreach ((Complex amplitude, Complex pole) in modes)
            sum += amplitude / 2 / (pole - rate) + Complex.Conjugate(amplitude) / 2 / (Complex.Conjugate(pole) - rate);
        return sum;
    }

    internal override void AddTerms(TermBuilder terms)
    {
        foreach ((Complex amplitude, Complex pole) in Halves)
            terms.AddPole(amplitude, pole);
    }

    internal override void AddWeights(MemoryWeights weights, Scheme scheme) =>
        Array.ForEach(modes, mode => weights.AddExponential(mode.Amplitude, mode.Pole, scheme));
}
