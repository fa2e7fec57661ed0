using KernelGen.Distributions;
using MathNet.Numerics.RootFinding;

namespace KernelGen.Compiler;

/// <summary>
/// The correlation of two samples, as a function of the correlation r of the normal numbers behind them. By Mehler's
/// formula it is Σ c_k² r^k over the variance, where c_k are the Hermite coefficients of the quantile table.
/// </summary>
/// <remarks>
/// With a jump, the terms fall only as k^−1.5. So those that are left out are given that law, and the sums that make the
/// map exact at r = 1 and r = −1.
/// </remarks>
internal sealed class CorrelationMap
{
    private const int Terms = 2048, CellsPerUnit = 32;
    private const double Negligible = 1e-17;

    private static readonly GaussRule Rule = new(4);

    // c_k² over the variance from k = 1 on, and what is left of those with even and with odd k.
    private readonly double[] _shares;
    private readonly double _evenRest, _oddRest;

    /// <exception cref="ArgumentException">The distribution has no variance.</exception>
    public CorrelationMap(QuantileTable table, CancellationToken cancellation)
    {
        (double Z, double Weight)[] nodes = Nodes(table);
        double median = table.At(0);
        Mean = median + nodes.Sum(node => node.Weight * (table.At(node.Z) - median));
        double Moment(double sign, double from = 0, double to = QuantileTable.Edge) => nodes
            .Where(node => Math.Abs(node.Z) >= from && Math.Abs(node.Z) < to)
            .Sum(node => node.Weight * (table.At(node.Z) - Mean) * (table.At(sign * node.Z) - Mean));

        double variance = Moment(1), last = QuantileFitter.LastZ, outermost = Moment(1, last - 0.5, last);
        if (variance == 0)
            throw Require.Refuse(nameof(table), $"The distribution has only the value {Mean}, so its samples have no correlation.");
        if (!Require.IsFinite(variance) || outermost > 1e-3 * variance && outermost > 0.9 * Moment(1, last - 1, last - 0.5))
        {
            throw Require.Refuse(
                nameof(table),
                $"The tails of the distribution are so heavy that it has no finite variance, and so no correlation. Bound the quantile function, with Math.Clamp.");
        }

        (Deviation, Least) = (Math.Sqrt(variance), Moment(-1) / variance);
        _shares = [.. Coefficients(table, nodes, cancellation).Select(c => c / Deviation * (c / Deviation))];
        _evenRest = Math.Max(0, (1 + Least) / 2 - _shares.Where((_, i) => i % 2 == 1).Sum());
        _oddRest = Math.Max(0, (1 - Least) / 2 - _shares.Where((_, i) => i % 2 == 0).Sum());
    }

    public double Mean { get; }

    public double Deviation { get; }

    /// <summary>The most negative correlation that two values of this distribution can have.</summary>
    public double Least { get; }

    /// <summary>The correlation of the samples.</summary>
    public double Forward(double r)
    {
        double size = Math.Min(Math.Abs(r), 1), sum = 0;
        if (size < Negligible)
            return _shares[0] * r;
        double decay = -Portable.Log(size), x = (Terms + 0.5) * decay;
        for (int k = (int)Math.Min(Terms, 2 - Portable.Log(Negligible) / Math.Abs(decay)); k > 0; k--)
            sum = (sum + _shares[k - 1]) * r;
        return sum + (_evenRest + Math.Sign(r) * _oddRest) * (Portable.Exp(-x) - Math.Sqrt(Math.PI * x) * NormalLaw.Erfc(Math.Sqrt(x)));
    }

    /// <summary>The correlation of the normal numbers, or the nearer of ±1 if none gives this one.</summary>
    public double Inverse(double correlation)
    {
        double end = correlation < 0 ? -1 : 1;
        if (Math.Abs(correlation) < Negligible)
            return correlation / _shares[0];
        if (end * Forward(end) <= end * correlation)
            return end;

        // No root meets this accuracy. The search ends when it cannot improve on the one that it has.
        _ = Brent.TryFindRoot(r => Forward(r) - correlation, Math.Min(0, end), Math.Max(0, end), Negligible * Math.Abs(correlation), 100, out double root);
        return root;
    }

    // Gauss's rule for the normal law, on cells in which the table is smooth both at z and at −z.
    private static (double Z, double Weight)[] Nodes(QuantileTable table)
    {
        int cells = (int)QuantileTable.Edge * CellsPerUnit;
        double[] edges =
        [
            .. Enumerable.Range(0, cells + 1).Select(i => (double)i / CellsPerUnit).Concat(table.Starts.Select(Math.Abs))
                .SelectMany(z => (double[])[-z, z]).Distinct().OrderBy(z => z),
        ];
        return
        [
            .. edges.Skip(1).SelectMany((right, i) => Rule.Nodes.Zip(Rule.Weights, (node, weight) =>
            {
                double half = (right - edges[i]) / 2, z = edges[i] + half * (1 + node);
                return (z, half * weight * NormalLaw.Density(z));
            })),
        ];
    }

    // By parts, c_k is the integral of the normalised Hermite function k − 1 over the rise of the table, divided by √k.
    private static double[] Coefficients(QuantileTable table, (double Z, double Weight)[] nodes, CancellationToken cancellation)
    {
        (double Z, double Rise)[] rises =
        [
            .. nodes.Select(node => (node.Z, Rise: node.Weight * table.PieceAt(node.Z).Slope(node.Z))).Where(node => node.Rise != 0),
            .. table.Pieces.Skip(1).Select((piece, i) => (piece.Start, (piece.Value - table.Pieces[i].At(piece.Start)) * NormalLaw.Density(piece.Start))),
        ];
        double[] current = [.. rises.Select(rise => rise.Rise)], before = new double[rises.Length], coefficients = new double[Terms];
        for (int k = 1; k <= Terms; k++)
        {
            cancellation.ThrowIfCancellationRequested();
            double sum = 0, scale = 1 / Math.Sqrt(k), lower = Math.Sqrt(k - 1);
            for (int i = 0; i < rises.Length; i++)
            {
                sum += current[i];
                before[i] = scale * (rises[i].Z * current[i] - lower * before[i]);
            }

            (coefficients[k - 1], current, before) = (scale * sum, before, current);
        }

        return coefficients;
    }
}
