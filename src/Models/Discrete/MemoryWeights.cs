namespace KernelGen.Discrete;

/// <summary>
/// Collects the weights of the memory sum M_n = Σ_{r≥0} w_r V_{n−r}. Constant and geometric stretches are kept as
/// such, so that they cost O(1) a step.
/// </summary>
internal sealed class MemoryWeights(double timeStep)
{
    public double TimeStep { get; } = timeStep;

    /// <summary>The part of w_0, w_1, … that has no structure.</summary>
    public List<double> Points { get; } = [];

    /// <summary>Each adds its weight to w_0 … w_Last.</summary>
    public List<(int Last, double Weight)> Windows { get; } = [];

    /// <summary>Each adds Re(First · Ratio^(r−1)) to w_r for r ≥ 1.</summary>
    public List<(Complex First, Complex Ratio)> Geometrics { get; } = [];

    /// <summary>w_0.</summary>
    public double Present => Points.FirstOrDefault() + Windows.Sum(window => window.Weight);

    /// <summary>w_0 and w_1 of the kernel perStep/Δt · e^(−exponent·t/Δt). The later weights fall by e^(−exponent) each.</summary>
    public static (Complex Present, Complex First) OfExponential(Complex perStep, Complex exponent, Scheme scheme) => scheme == Scheme.Euler
        ? (0, perStep * Portable.Exp(-exponent))
        : (perStep * Phi.Second(exponent), perStep * Phi.First(exponent) * Phi.First(exponent));

    /// <inheritdoc cref="TimeGrid.Steps"/>
    public double Steps(double time) => TimeGrid.Steps(time, TimeStep);

    public void Add(int lag, double weight)
    {
        while (Points.Count <= lag)
            Points.Add(0);
        Points[lag] += weight;
    }

    /// <summary>Adds the weights of Re(amplitude·e^(−pole·t)).</summary>
    public void AddExponential(Complex amplitude, Complex pole, Scheme scheme)
    {
        (Complex present, Complex first) = OfExponential(amplitude * TimeStep, pole * TimeStep, scheme);
        Add(0, present.Real);
        Geometrics.Add((first, Portable.Exp(-(pole * TimeStep))));
    }

    /// <summary>Σ w_r e^(irθ) as a function of θ, for the weights so far.</summary>
    public Func<double, Complex> Transform()
    {
        double[] finite = new double[Windows.Aggregate(Points.Count, (length, window) => Math.Max(length, window.Last + 1))];
        Points.CopyTo(finite);
        foreach ((int last, double weight) in Windows)
        {
            for (int lag = 0; lag <= last; lag++)
                finite[lag] += weight;
        }

        var series = new FourierSeries(finite);
        (Complex First, Complex Ratio)[] halves =
            [.. Geometrics, .. Geometrics.Select(term => (Complex.Conjugate(term.First), Complex.Conjugate(term.Ratio)))];
        return angle =>
        {
            Complex u = Transfer.OneMinusExp(new(0, angle));
            return halves.Aggregate(series.At(angle), (sum, term) => sum + term.First / 2 * (1 - u) * Transfer.Geometric(term.Ratio, u));
        };
    }

    /// <summary>Adds the hat integrals of a straight piece of μ, whose ends are given in steps.</summary>
    public void AddLine(double from, double fromValue, double to, double toValue)
    {
        for (int cell = (int)from; cell < to && from < to; cell++)
        {
            double left = Math.Max(from, cell), right = Math.Min(to, cell + 1);
            double a = At(left), b = At(right), u = left - cell, v = right - cell;
            double width = (right - left) * TimeStep / 6;
            Add(cell, width * (a * (3 - 2 * u - v) + b * (3 - u - 2 * v)));
            Add(cell + 1, width * (a * (2 * u + v) + b * (u + 2 * v)));
        }

        double At(double position)
        {
            double share = (position - from) / (to - from);
            return (1 - share) * fromValue + share * toValue;
        }
    }
}
