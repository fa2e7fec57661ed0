using System.Runtime.CompilerServices;
using KernelGen.Discrete;

namespace KernelGen.Start;

/// <summary>A sinusoid whose cosine and sine have independent normal amplitudes with this standard deviation.</summary>
internal readonly record struct Line(Frequency Frequency, double Deviation);

/// <summary>
/// Finds the spectral lines whose sum has exactly the stationary law of a recurrence's history and tails.
/// </summary>
/// <remarks>
/// Let N(z) be a(z) = 1 − Σ f_r z^r times the denominators of the tails, and n an even number that is at least its
/// degree. The history and the tails are fixed sums of n successive values of the autoregression with the polynomial N.
/// Szegő's quadrature on n frequencies gives every covariance of those exactly. Its nodes are where the phase
/// ψ(θ) = nθ/2 − arg N(e^(iθ)) is an odd multiple of π/2, and a node and its mirror image carry the variance
/// innovation²/(ψ′|a|²). A stationary recurrence has a rising phase, so just n/2 nodes lie between 0 and π.
/// </remarks>
internal sealed class LineSearch
{
    // A root near the unit circle raises the phase by π within a narrow band, and two would hide a whole turn. Each
    // shows from afar in the logarithmic derivative, so an interval is halved until that times its width is below this.
    private const double MostChange = 1.7;

    // Newton's method squares the error, so a step this short reaches rounding.
    private const double LastStep = 1e-8;
    private const int MostIterations = 40;

    // The slope is a difference of numbers near 1, so a smaller one would keep under nine digits. It takes a process
    // that all but repeats itself, with nearly every root this close to the unit circle.
    private const double LeastSlope = 1.0 / (1 << 22);

    // Lines and lattice round in different ways. They agree to 1e-11 in most processes, and to 1e-7 in those that are
    // almost singular. An undamped cosine has a peak so narrow that the lines keep only three digits of it.
    private const double MostVarianceError = 1e-6;

    // About 5 are usual. Only a phase that is lost in rounding takes so many.
    private const int MostPointsForEachLine = 1000;

    private readonly FrequencyGrid _grid;
    private readonly TransferTable _finite;
    private readonly Tail[] _poles;
    private readonly double _innovation;
    private readonly Line[] _lines;
    private int _found;
    private long _points;
    private double _variance;

    private LineSearch(Recurrence recurrence, FrequencyGrid grid)
    {
        _grid = grid;
        _finite = new(recurrence.Finite, grid);
        _poles = Transfer.Poles(recurrence);
        _innovation = recurrence.Innovation;
        _lines = new Line[(recurrence.Order + _poles.Length + 1) / 2];
    }

    /// <summary>The lines by rising frequency, or null if rounding hides or distorts some.</summary>
    /// <param name="recurrence">A stationary recurrence.</param>
    /// <param name="grid">The grid for its order.</param>
    /// <param name="variance">Its variance with unit innovation, which the lines must add up to.</param>
    public static Line[]? Find(Recurrence recurrence, FrequencyGrid grid, double variance)
    {
        var search = new LineSearch(recurrence, grid);
        Point from = search.At(new(0, 0));
        for (int cell = 0, last = grid.Size / 2; cell <= last; cell++)
        {
            Point to = search.At(new(cell, cell < last ? 0.5 : 0));
            if (!search.Scan(cell, from, to))
                return null;
            from = to with { Offset = -0.5 };
        }

        return search._found == search._lines.Length && Math.Abs(search._variance / variance - 1) < MostVarianceError
            ? search._lines
            : null;
    }

    // Less whole turns, between −π − 0.3 and π − 0.3. Just after a node, the next is π away and must stay ahead.
    private static double Wrap(double angle) => angle - 2 * Math.PI * Math.Round((angle + 0.3) / (2 * Math.PI));

    // How far the phase is past the next node.
    private double Miss(in Point point) => Wrap(point.Phase - (_found % 2 + 0.5) * Math.PI);

    // Adds the nodes between two points of one cell. False if rounding has taken over.
    [MethodImpl(Vectors.HotLoop)]
    private bool Scan(int cell, in Point from, in Point to)
    {
        // A phase that seems to fall has risen by more than Wrap can tell.
        double width = to.Offset - from.Offset, rise = Wrap(to.Phase - from.Phase);
        if (width * Math.Max(from.Change, to.Change) > MostChange || rise < -0.1)
        {
            Point middle = At(new(cell, from.Offset + width / 2));
            return middle.Offset > from.Offset && middle.Offset < to.Offset
                && _points < (long)MostPointsForEachLine * _lines.Length
                && Scan(cell, from, middle) && Scan(cell, middle, to);
        }

        if (Miss(to) < 0)
            return true;
        Point node = Node(cell, from, to);
        if (_found == _lines.Length || !(node.Slope > LeastSlope))
            return false;
        _lines[_found++] = new(new(cell, node.Offset), _innovation * Math.Sqrt(node.Variance));
        _variance += node.Variance;
        return true;
    }

    // Newton's method, which halves the bracket where a step would leave it.
    [MethodImpl(Vectors.HotLoop)]
    private Point Node(int cell, in Point from, in Point to)
    {
        double low = from.Offset, high = to.Offset;
        Point point = At(new(cell, low + (high - low) * Miss(from) / (Miss(from) - Miss(to))));
        for (int i = 0; i < MostIterations; i++)
        {
            double miss = Miss(point), next = point.Offset - miss / point.Slope;
            if (Math.Abs(miss / point.Slope) * Math.Max(1, point.Change) < LastStep)
                return At(new(cell, next));
            (low, high) = miss < 0 ? (point.Offset, high) : (low, point.Offset);
            point = At(new(cell, next > low && next < high ? next : (low + high) / 2));
        }

        return point;
    }

    [MethodImpl(Vectors.HotLoop)]
    private Point At(Frequency frequency)
    {
        _points++;
        (Complex a, Complex slope) = _finite.At(frequency);
        Complex direction = 1, change = new(0, -_lines.Length * _grid.Spacing);
        if (_poles.Length > 0)
            AddTails(frequency, ref a, ref slope, ref direction, ref change);

        // The logarithmic derivative of N·e^(−inθ/2) has the slope of the phase as its imaginary part.
        change += slope / a;
        return new(
            frequency.Offset,
            _grid.Angle(frequency, _lines.Length) - (a * direction).Argument,
            -change.Imaginary,
            Math.Sqrt(change.SquaredModulus),
            _grid.Spacing / (-change.Imaginary * a.SquaredModulus));
    }

    // The denominators of the tails turn N in some direction, and add to its logarithmic derivative.
    [MethodImpl(Vectors.HotLoop)]
    private void AddTails(Frequency frequency, ref Complex a, ref Complex slope, ref Complex direction, ref Complex change)
    {
        Complex u = _grid.OneMinusExp(frequency), z = 1 - u, turn = new(0, _grid.Spacing);
        foreach (Tail pole in _poles)
        {
            Complex sum = Transfer.Geometric(pole.Ratio, u), term = pole.Weight * z * z * sum, own = pole.Ratio * z * sum;
            a -= term;
            slope -= turn * term * (2 + own);
            change -= turn * own;

            // The product of the denominators themselves could underflow.
            direction *= Complex.Conjugate(sum) * (1 / Math.Sqrt(sum.SquaredModulus));
        }
    }

    /// <param name="Offset">The frequency, within its cell.</param>
    /// <param name="Phase">ψ, but for whole turns.</param>
    /// <param name="Slope">How fast ψ rises, for each cell.</param>
    /// <param name="Change">The size of the logarithmic derivative, for each cell.</param>
    /// <param name="Variance">Of a line here, with unit innovation.</param>
    private readonly record struct Point(double Offset, double Phase, double Slope, double Change, double Variance);
}
