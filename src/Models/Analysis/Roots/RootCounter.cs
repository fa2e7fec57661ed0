using KernelGen.Terms;

namespace KernelGen.Analysis;

/// <summary>
/// Counts roots by the argument principle. An edge is halved until the Taylor model of each part shows that F stays
/// clear of zero on it, so no winding of the phase can slip between two samples.
/// </summary>
internal sealed class RootCounter(CharacteristicFunction function)
{
    private const int MostAttempts = 12;

    private readonly Stack<(Complex From, Complex To)> _pending = new();
    private double _firstPhase, _phase, _phaseChange;
    private Complex _zeroOnEdge;

    /// <summary>The number of roots in a box, or null if one of them, or a pole, is on its edge to rounding.</summary>
    /// <param name="box">The box.</param>
    /// <param name="shortest">Gives up, with null, where an upright edge would need parts shorter than this.</param>
    public int? Count(Box box, double shortest = 0)
    {
        Complex a = new(box.Right, box.Bottom), b = new(box.Right, box.Top);
        Complex c = new(box.Left, box.Top), d = new(box.Left, box.Bottom);
        (_firstPhase, _phaseChange) = (double.NaN, 0);
        bool clear = Follow(a, b, shortest) && Follow(b, c, 0) && Follow(c, d, shortest);
        if (!clear || (!box.IsMirrored && !Follow(d, a, 0)))
            return null;

        // F is real on the real axis, and the mirrored half of the edge changes its phase as much again.
        if (box.IsMirrored)
            _phaseChange += Math.IEEERemainder(_firstPhase, Math.PI) - Math.IEEERemainder(_phase, Math.PI);
        else
            TrackPhase(_firstPhase);
        int winding = (int)Math.Round(_phaseChange / (box.IsMirrored ? Math.PI : 2 * Math.PI));
        int count = winding + function.Poles.Count(term => box.Contains(term.Pole));
        return count >= 0 ? count : throw function.Work.Unresolved();
    }

    /// <summary>
    /// Counts the roots in a box after moving its edges clear of them: the right edge to the left by their rounding
    /// error, and the top upwards if it may move.
    /// </summary>
    public (Box Box, int Count) CountNear(Box box, bool topMayMove = true)
    {
        for (int attempt = 0; attempt < MostAttempts; attempt++)
        {
            if (Count(box) is int count)
                return (box, count);
            if (topMayMove && _zeroOnEdge.Imaginary == box.Top)
                box = box with { Top = box.Top + 0.037 * (box.Top - box.Bottom) };
            else
                box = box with { Right = box.Right - (4 << attempt) * function.Resolution(_zeroOnEdge) };
            if (box.Right <= box.Left)
                return (box, 0);
        }

        throw function.Work.Unresolved();
    }

    private bool Follow(Complex start, Complex end, double shortest)
    {
        _pending.Clear();
        _pending.Push((start, end));
        while (_pending.Count > 0)
        {
            (Complex from, Complex to) = _pending.Pop();
            Complex half = (to - from) * 0.5, centre = from + half;
            Expansion f = function.Along(centre, half);
            Complex slope = f.Coefficients[1];
            double nonlinear = f.Error;
            for (int k = 2; k <= f.Order; k++)
                nonlinear += Portable.Norm(f.Coefficients[k]);

            if (Expansion.Clearance(f.Value, slope) > nonlinear + f.Rounding)
            {
                TrackPhase((f.Value - slope).Argument);
                TrackPhase((f.Value + slope).Argument);
            }
            else if (f.Radius < shortest)
            {
                return false;
            }
            else if (centre == from || centre == to || (f.IsSmooth && Portable.Norm(slope) + nonlinear < f.Rounding))
            {
                _zeroOnEdge = centre;
                if (f.IsSmooth && !Require.IsFinite(f.Rounding))
                    throw function.Work.Overflow();
                return false;
            }
            else
            {
                _pending.Push((centre, to));
                _pending.Push((from, centre));
            }
        }

        return true;
    }

    private void TrackPhase(double phase)
    {
        if (double.IsNaN(_firstPhase))
            _firstPhase = _phase = phase;
        _phaseChange += Math.IEEERemainder(phase - _phase, 2 * Math.PI);
        _phase = phase;
    }
}
