using KernelGen.Discrete;

namespace KernelGen.Start;

/// <summary>
/// The stationary start of a recurrence. A short memory goes through its lattice, whose
/// cost grows as the square of the order. A deep one is a sum of spectral lines, which costs one FFT. Both are exact.
/// </summary>
/// <remarks>
/// The lattice also serves the rare deep process whose lines cannot be found to enough digits. With tails it multiplies
/// by a matrix at every lag, so for a short memory those products are made once, into one matrix.
/// </remarks>
internal sealed class StartLaw : IStartLaw
{
    /// <summary>Below this order the lattice takes a few microseconds, and needs no set-up.</summary>
    public const int LeastOrderForLines = 128;

    private readonly Lattice _lattice;
    private readonly double _innovation;
    private readonly ILineSum? _sum;

    // For each value of a short history with tails, and for each state of the tails, the weight of each normal in it.
    private readonly double[][] _values = [], _tails = [];

    /// <param name="recurrence">A stationary recurrence.</param>
    /// <param name="lattice">Its law.</param>
    /// <param name="summer">Makes the host's way to sum lines on a grid, for a history of some length.</param>
    public StartLaw(Recurrence recurrence, Lattice lattice, Func<Line[], FrequencyGrid, int, ILineSum> summer)
    {
        _lattice = lattice;
        _innovation = recurrence.Innovation;
        NormalCount = lattice.ScratchLength;
        var grid = new FrequencyGrid(recurrence.Order);
        if (recurrence.Order < LeastOrderForLines)
        {
            if (recurrence.Tails.Length > 0)
                (_values, _tails) = LatticeWeights();
        }
        else if (LineSearch.Find(recurrence, grid, lattice.Deviation * lattice.Deviation) is { } lines)
        {
            _sum = summer(lines, grid, recurrence.Order);
            if (recurrence.Tails.Length > 0)
                _tails = TailWeights(recurrence.Tails, lines, grid, recurrence.Order);
        }
    }

    public bool UsesLines => _sum is not null;

    /// <summary>How many normals a start takes. It is the same for every method.</summary>
    public int NormalCount { get; }

    public int WorkLength => _sum?.WorkLength ?? 0;

    public void Draw(Span<double> normals, Span<double> history, Span<double> core, Span<double> work)
    {
        if (_sum is null && _values.Length == 0)
        {
            DrawByLattice(normals, history, core);
            return;
        }

        _sum?.Sum(normals, history, work);
        for (int i = 0; i < _values.Length; i++)
            history[i] = Vectors.Dot(_values[i], normals);
        core[0] = history[history.Length - 1];
        for (int k = 0; k < _tails.Length; k++)
            core[1 + k] = Vectors.Dot(_tails[k], normals);
    }

    private void DrawByLattice(Span<double> normals, Span<double> history, Span<double> core)
    {
        normals.Slice(0, core.Length).CopyTo(core);
        normals.Slice(core.Length, history.Length).CopyTo(history);
        _lattice.Draw(history, core, normals, _innovation);
    }

    // A start is linear in its normals, so the weights of one of them are the start that it gives alone.
    private (double[][] Values, double[][] Tails) LatticeWeights()
    {
        int order = _lattice.Order;
        double[] start = new double[NormalCount];
        double[][] weights = [.. start.Select(_ => new double[NormalCount])];
        for (int j = 0; j < NormalCount; j++)
        {
            double[] normals = new double[NormalCount];
            normals[j] = 1;
            DrawByLattice(normals, start.AsSpan(0, order), start.AsSpan(order));
            for (int i = 0; i < start.Length; i++)
                weights[i][j] = start[i];
        }

        return ([.. weights.Take(order)], [.. weights.Skip(order + 1)]);
    }

    /// <summary>For each state of the tails after a history of this length, the weight of each amplitude of the lines in it.</summary>
    /// <remarks>A line is Re((x + iy)·e^(−iθt)), so a filter of the past multiplies it by its response at z = e^(iθ).</remarks>
    public static double[][] TailWeights(Tail[] tails, Line[] lines, FrequencyGrid grid, int length)
    {
        int next = length - new SpreadingKernel(grid, length).Middle;
        var filters = new TailCascade(tails, chained: false);
        double[][] weights = [.. Enumerable.Range(0, tails.Sum(tail => tail.States)).Select(_ => new double[2 * lines.Length])];
        for (int j = 0; j < lines.Length; j++)
        {
            (Frequency frequency, double deviation) = lines[j];
            var line = Portable.Polar(deviation, -grid.Angle(frequency, next));
            int k = 0;
            foreach (Complex response in filters.At(grid.OneMinusExp(frequency)))
            {
                Complex state = line * response;
                (weights[k][2 * j], weights[k][2 * j + 1]) = (state.Real, -state.Imaginary);
                k++;
            }
        }

        return weights;
    }
}
