using KernelGen.Discrete;

namespace KernelGen.Start;

/// <summary>
/// The stationary start of a recurrence. For a short memory it is one matrix, which is worked out from the lattice, and
/// whose cost grows as the square of the order. A deep one is a sum of spectral lines, which costs one FFT. Both are exact.
/// </summary>
/// <remarks>The lattice itself serves the rare deep process whose lines cannot be found to enough digits.</remarks>
internal sealed class StartLaw : IStartLaw
{
    /// <summary>Below this order a matrix is quicker than lines.</summary>
    public const int LeastOrderForLines = 128;

    private readonly Lattice _lattice;
    private readonly double _innovation;
    private readonly ILineSum? _sum;
    private readonly StartMatrix? _matrix;

    // For each state of the tails, the weight of each normal of the lines in it.
    private readonly double[][] _tails = [];

    /// <param name="recurrence">A stationary recurrence.</param>
    /// <param name="lattice">Its law.</param>
    /// <param name="summer">Makes the host's way to sum lines on a grid, for a history of some length.</param>
    public StartLaw(Recurrence recurrence, Lattice lattice, Func<Line[], FrequencyGrid, int, ILineSum> summer)
    {
        _lattice = lattice;
        _innovation = recurrence.Innovation;
        NormalCount = lattice.ScratchLength;
        if (recurrence.Order < LeastOrderForLines)
        {
            _matrix = new(LatticeColumns());
        }
        else if (new FrequencyGrid(recurrence.Order) is var grid && LineSearch.Find(recurrence, grid, lattice.Deviation * lattice.Deviation) is { } lines)
        {
            _sum = summer(lines, grid, recurrence.Order);
            if (recurrence.Tails.Length > 0)
                _tails = TailWeights(recurrence.Tails, lines, grid, recurrence.Order);
        }
    }

    public bool UsesLines => _sum is not null;

    /// <summary>How many normals a start takes. It is the same for every method.</summary>
    public int NormalCount { get; }

    public int WorkLength => _matrix?.Length ?? _sum?.WorkLength ?? 0;

    public void Draw(Span<double> normals, Span<double> history, Span<double> core, Span<double> work)
    {
        if (_matrix is not null)
        {
            _matrix.Multiply(normals, work);
            work.Slice(0, history.Length).CopyTo(history);
            work.Slice(history.Length - 1, core.Length).CopyTo(core);
            return;
        }

        if (_sum is null)
        {
            DrawByLattice(normals, history, core);
            return;
        }

        _sum.Sum(normals, history, work);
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

    // A start is linear in its normals, so the column of one of them is the start that it gives alone: the history, and then the tails.
    private double[][] LatticeColumns()
    {
        double[][] columns = new double[NormalCount][];
        double[] core = new double[_lattice.Core.Size];
        for (int j = 0; j < NormalCount; j++)
        {
            double[] normals = new double[NormalCount];
            (normals[j], columns[j]) = (1, new double[NormalCount - 1]);
            DrawByLattice(normals, columns[j].AsSpan(0, _lattice.Order), core);
            Array.Copy(core, 1, columns[j], _lattice.Order, core.Length - 1);
        }

        return columns;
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
