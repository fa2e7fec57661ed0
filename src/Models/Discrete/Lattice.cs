namespace KernelGen.Discrete;

/// <summary>
/// The stationary law of a recurrence with unit innovation, in a form that draws from it exactly.
/// </summary>
/// <remarks>
/// The core is the newest value followed by the states of the tails. Order k predicts a value from the last k values
/// and the tails, with the error e_k; b_k is the matching backward error. With the reflection coefficient φ_k,
/// e_k(n) = e_{k−1}(n) − φ_k b_{k−1}(n−1) and b_k(n) = b_{k−1}(n−1) − φ_k e_{k−1}(n). The errors e_n(n) are
/// independent, so drawing the core and then each of them gives a stationary history.
/// </remarks>
internal sealed class Lattice
{
    // φ₂, φ₄, … and φ₃, φ₅, …: a wavefront through the lattice meets every second coefficient.
    private readonly double[][] _byParity;

    public Lattice(double[] reflections, CoreLaw core)
    {
        Reflections = reflections;
        Core = core;
        _byParity = [new double[(reflections.Length + 1) / 2], new double[reflections.Length / 2]];
        for (int i = 0; i < reflections.Length; i++)
            _byParity[i % 2][i / 2] = reflections[i];

        Deviations = new double[Order];
        Deviations[Order - 1] = 1;
        for (int i = Order - 2; i >= 0; i--)
            Deviations[i] = Deviations[i + 1] / Math.Sqrt((1 - reflections[i]) * (1 + reflections[i]));
    }

    /// <summary>φ₂ … φ_Order.</summary>
    public double[] Reflections { get; }

    /// <summary>The standard deviations of e₁ … e_Order.</summary>
    public double[] Deviations { get; }

    public CoreLaw Core { get; }

    public int Order => Reflections.Length + 1;

    /// <summary>The standard deviation of the process.</summary>
    public double Deviation => Core.Factor[0];

    public int ScratchLength => Order + Core.Size;

    /// <summary>Turns independent unit normals into a stationary history, with no allocation.</summary>
    /// <param name="values">In: at most Order normals, the first unused. Out: the history, oldest first.</param>
    /// <param name="core">In: normals. Out: the newest value and the states of the tails.</param>
    /// <param name="scratch"><see cref="ScratchLength"/> numbers.</param>
    /// <param name="innovation">The standard deviation of one step's noise.</param>
    /// <param name="cancellation">Ends the work, which grows as the square of the history's length.</param>
    public void Draw(
        Span<double> values, Span<double> core, Span<double> scratch, double innovation,
        CancellationToken cancellation = default)
    {
        Span<double> spare = scratch.Slice(Order);
        CoreLaw.Apply(Core.Factor, core, spare);
        foreach (ref double member in core)
            member *= innovation;
        for (int n = 1; n < values.Length; n++)
            values[n] *= innovation * Deviations[n - 1];

        // Value n meets the backward error that began at time j + 1 on wavefront n + j. Elements of one wavefront are
        // independent, so they vectorise, and no sum runs across lanes: the bits are the same at every width.
        int last = values.Length - 1;
        values[0] = core[0];
        for (int front = 1; front < 2 * last; front++)
        {
            cancellation.ThrowIfCancellationRequested();
            int first = (front + 3) / 2, count = Math.Min(front, last) - first + 1;
            if (count > 0)
                Reflect(_byParity[front & 1], values.Slice(first, count), scratch.Slice(last - front + first, count));
            if ((front & 1) == 1)
            {
                int n = (front + 1) / 2;
                scratch[last - n + 1] = Core.Push(core, values[n], spare);
                values[n] = core[0];
            }
        }

        CoreLaw.Apply(Core.Output, core, spare);
    }

    private static void Reflect(ReadOnlySpan<double> reflections, Span<double> forward, Span<double> backward)
    {
        Span<Vector<double>> e = Vectors.Whole(forward), b = Vectors.Whole(backward).Slice(0, e.Length);
        ReadOnlySpan<Vector<double>> phi = Vectors.Whole(reflections).Slice(0, e.Length);
        for (int i = 0; i < e.Length; i++)
        {
            Vector<double> reflection = phi[i], older = b[i], error = e[i] + reflection * older;
            e[i] = error;
            b[i] = older - reflection * error;
        }

        for (int i = e.Length * Vector<double>.Count; i < forward.Length; i++)
        {
            forward[i] += reflections[i] * backward[i];
            backward[i] -= reflections[i] * forward[i];
        }
    }
}
