using KernelGen.Discrete;
using KernelGen.Terms;
using static KernelGen.Messages.Text;

namespace KernelGen.Kernels;

/// <summary>μ(t) through given points, joined by straight lines, and zero outside them.</summary>
internal sealed class TabulatedMemory : MemoryKernel
{
    private TabulatedMemory(double[] times, double[] values, double? spacing)
    {
        if (values.Length < 2)
            throw Require.Refuse(nameof(values), $"A tabulated kernel needs at least 2 values, but has {values.Length}.");
        Require.AllFinite(values);
        Times = times;
        Values = values;
        Spacing = spacing;
    }

    /// <summary>Rising, and not negative.</summary>
    public double[] Times { get; }

    public double[] Values { get; }

    /// <summary>Not null when <see cref="Times"/> are 0, spacing, 2·spacing and so on.</summary>
    public double? Spacing { get; }

    public double Depth => Times[Times.Length - 1];

    internal override double Length => Depth;

    internal override string Label => $"a table to depth {Round(Depth)}";

    internal override string Formula => $"a table of {Count(Values.Length, "point")} up to t = {Round(Depth)}";

    internal override double[] SortKey => [KernelFamily.All.Length, Depth, Values[0], Values.Sum()];

    public static TabulatedMemory Even(ReadOnlySpan<double> values, double spacing)
    {
        if (!Require.IsFinite(Require.Positive(spacing) * values.Length))
            throw Require.Refuse(nameof(spacing), $"The depth of {values.Length} values at spacing {spacing} overflows.");
        return new([.. Enumerable.Range(0, values.Length).Select(i => i * spacing)], values.ToArray(), spacing);
    }

    public static TabulatedMemory Uneven(ReadOnlySpan<double> times, ReadOnlySpan<double> values)
    {
        Require.AllFinite(times);
        if (times.Length != values.Length)
            throw Require.Refuse(nameof(times), $"There are {times.Length} times for {values.Length} values.");
        for (int i = 0; i < times.Length; i++)
        {
            if (i == 0 ? times[i] < 0 : times[i] <= times[i - 1])
                throw Require.Refuse(nameof(times), $"Times must rise and not be negative, but times[{i}] is {times[i]}.");
        }

        return new(times.ToArray(), values.ToArray(), null);
    }

    internal override double Value(double t) => t >= Times[0] && t <= Depth ? new Curve(Times, Values, Spacing).At(t) : 0;

    internal override Complex Transform(Complex rate)
    {
        Complex sum = 0, first = 0, last = 0;
        for (int i = 1; i < Times.Length; i++)
        {
            // Each piece is measured from its greater end, so that only the last factor can overflow.
            double length = Spacing ?? Times[i] - Times[i - 1];
            (int near, int far) = rate.Real > 0 ? (i, i - 1) : (i - 1, i);
            Complex exponent = rate * (rate.Real > 0 ? length : -length);
            if (i == 1 || Spacing is null)
                (first, last) = (length * Phi.Second(exponent), length * Phi.Difference(exponent));
            Complex piece = Values[near] * first + Values[far] * last;
            double size = Portable.Norm(piece);
            if (size != 0)
                sum += Term.Grow(size, rate * Times[near]) * new Complex(piece.Real / size, piece.Imaginary / size);
        }

        return sum;
    }

    internal override void AddTerms(TermBuilder terms) => terms.AddPieces(
        [.. Enumerable.Range(1, Times.Length - 1).Select(i => new Piece(Times[i - 1], Times[i], Values[i - 1], Values[i]))]);

    internal override void AddWeights(MemoryWeights weights, Scheme scheme)
    {
        weights.Steps(Depth);
        for (int i = 1; i < Times.Length; i++)
        {
            double from = weights.Steps(Times[i - 1]), to = weights.Steps(Times[i]);
            if (scheme != Scheme.Euler)
            {
                weights.AddLine(from, Values[i - 1], to, Values[i]);
                continue;
            }

            for (int lag = Math.Max(1, (int)Math.Ceiling(from)); lag < to; lag++)
            {
                double share = (lag - from) / (to - from);
                weights.Add(lag, weights.TimeStep * ((1 - share) * Values[i - 1] + share * Values[i]));
            }
        }
    }
}
