namespace KernelGen.Discrete;

/// <summary>
/// Another basis for the states of the tails: each is fed through the all-pass filters of those before it (Takenaka
/// and Malmquist). Tails with nearly the same ratio have nearly the same state, but stay far apart in this basis.
/// </summary>
/// <param name="tails">The tails.</param>
/// <param name="chained">False feeds every tail with the process itself, which gives their own states.</param>
internal sealed class TailCascade(Tail[] tails, bool chained)
{
    /// <summary>Moves the states on by one step.</summary>
    public void Push(Span<double> state, double value)
    {
        foreach (Tail tail in tails)
        {
            (double direct, Complex mix) = Section(tail);
            double output = direct * value + mix.Real * state[0] - (tail.Oscillates ? mix.Imaginary * state[1] : 0);
            double[] slots = [value, .. state.Slice(0, tail.States)];
            new Step(new Coupling([0], [], [tail])).Advance(slots, 0);
            slots.AsSpan(1).CopyTo(state);
            state = state.Slice(slots.Length - 1);
            value = output;
        }
    }

    /// <summary>Each state as a filter of the process, at z = 1 − u.</summary>
    public IEnumerable<Complex> At(Complex u)
    {
        Complex z = 1 - u, input = z;
        foreach (Tail tail in tails)
        {
            Complex ratio = tail.Ratio;
            Complex both = input * z * Transfer.Geometric(ratio, u) * Transfer.Geometric(Complex.Conjugate(ratio), u);
            Complex real = both * (1 - ratio.Real + ratio.Real * u), imaginary = both * z * ratio.Imaginary;
            yield return real;
            if (tail.Oscillates)
                yield return imaginary;
            (double direct, Complex mix) = Section(tail);
            input = direct * input + mix.Real * real - mix.Imaginary * imaginary;
        }
    }

    // A section passes on direct·input + Re(mix·state).
    private (double Direct, Complex Mix) Section(Tail tail)
    {
        Complex ratio = tail.Ratio, complement = (1 - ratio) * (1 + ratio);
        if (!chained)
            return (1, 0);
        if (!tail.Oscillates)
            return (-ratio.Real, complement);
        double square = ratio.Modulus * ratio.Modulus;
        return (square, complement * (1 - square) / new Complex(0, ratio.Imaginary));
    }
}
