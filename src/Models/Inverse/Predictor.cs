using System.Runtime.CompilerServices;

namespace KernelGen.Inverse;

/// <summary>Levinson's step-up: builds a(z) = 1 − Σ f_r z^r from its reflection coefficients, order by order.</summary>
internal sealed class Predictor(int capacity)
{
    // The reversed polynomial is kept too, at the end of its array, so that one vector loop can update both.
    private readonly double[] _polynomial = [1, .. new double[capacity]], _mirror = [.. new double[capacity], 1];

    public int Order { get; private set; }

    /// <summary>The variance of the prediction error over that of the process: Π(1 − φ²).</summary>
    public double Error { get; private set; } = 1;

    /// <summary>1, −f₁, …, −f_Order.</summary>
    public ReadOnlySpan<double> Polynomial => _polynomial.AsSpan(0, Order + 1);

    /// <summary>By how much the rounding of an autocovariance is magnified in the coefficients, roughly.</summary>
    public double Condition => Vectors.Dot(Polynomial, Polynomial) / Error;

    public static Predictor Of(ReadOnlySpan<double> reflections, CancellationToken cancellation = default)
    {
        var predictor = new Predictor(reflections.Length);
        foreach (double reflection in reflections)
        {
            cancellation.ThrowIfCancellationRequested();
            predictor.Raise(reflection);
        }

        return predictor;
    }

    /// <summary>
    /// One stage of a lattice: each sequence loses φ times the other. No sum runs across lanes, so the bits are the
    /// same at every vector width.
    /// </summary>
    [MethodImpl(Vectors.HotLoop)]
    public static void Reflect(Span<double> forward, Span<double> backward, double reflection)
    {
        Span<Vector<double>> e = Vectors.Whole(forward), b = Vectors.Whole(backward).Slice(0, e.Length);
        Vector<double> phi = new(reflection);
        for (int i = 0; i < e.Length; i++)
        {
            Vector<double> x = e[i], y = b[i];
            e[i] = x - phi * y;
            b[i] = y - phi * x;
        }

        for (int i = e.Length * Vector<double>.Count; i < forward.Length; i++)
            (forward[i], backward[i]) = (forward[i] - reflection * backward[i], backward[i] - reflection * forward[i]);
    }

    public void Raise(double reflection)
    {
        Order++;
        Error *= (1 - reflection) * (1 + reflection);
        if (reflection != 0)
            Reflect(_polynomial.AsSpan(0, Order + 1), _mirror.AsSpan(_mirror.Length - 1 - Order), reflection);
    }

    /// <summary>f₁ … f_Order.</summary>
    public double[] Coefficients() => [.. _polynomial.Skip(1).Take(Order).Select(term => 0 - term)];
}
