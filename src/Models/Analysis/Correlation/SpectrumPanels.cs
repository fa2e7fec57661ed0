using KernelGen.Terms;

namespace KernelGen.Analysis;

/// <summary>
/// Covers 1/|F(iω)|² for ω ≥ 0 with panels, octave by octave, halving each until its series has converged. A term whose
/// phase changes by many cycles across a panel is not sampled: its deltas and jumps enter through
/// <see cref="EchoSeries"/>, and the panel is accepted only if what remains of the term is negligible.
/// </summary>
internal sealed class SpectrumPanels(CharacteristicFunction function, double tolerance)
{
    // The most radians by which the phase of a sampled term may change in half a panel.
    private const double MostPhase = 12;
    private const int MostEchoes = 20_000;

    private readonly Expansion _point = new();
    private readonly List<FilonPanel> _panels = [];
    private readonly (Term Term, Echo[] Echoes)[] _parts =
        [.. function.Terms.SelectMany(term => term.Parts()).Select(term => (term, term.Echoes().ToArray()))];

    private readonly Dictionary<(Term, double), (double Height, double Energy)> _remainders = [];

    // Lower bounds of the whole integral: from the panels so far, and from a bound on |F|.
    private double _area, _leastArea;

    private double Area => Math.Max(_area, _leastArea);

    public FilonPanel[] Build()
    {
        double damping = Math.Abs(function.Damping), top = function.Scale;
        for (; !(function.MemoryBound(0, top) + damping < top / 4); top *= 2)
            _leastArea = Require.IsFinite(top) ? Math.Max(_leastArea, LeastArea(top)) : throw function.Work.Overflow();
        _leastArea = Math.Max(_leastArea, LeastArea(top));

        // At high frequencies |F| is about ω, so the integral beyond ω is about 1/ω.
        var pending = new Stack<(double From, double To)>();
        for (double from = 0, to = function.Scale; from < top || from * Area * tolerance < 1e3; from = to, to *= 2)
        {
            pending.Push((from, to));
            while (pending.Count > 0)
            {
                (double low, double high) = pending.Pop();
                if (!TryCover(low, high))
                {
                    pending.Push((low / 2 + high / 2, high));
                    pending.Push((low, low / 2 + high / 2));
                }
            }
        }

        return [.. _panels];

        double LeastArea(double above) => 1 / (above + damping + function.MemoryBound(0, above));
    }

    private bool TryCover(double low, double high)
    {
        double radius = (high - low) / 2, centre = low + radius;
        function.Work.Spend(FilonPanel.Order + _parts.Length);
        if (!Require.IsFinite(high))
            throw function.Work.Overflow();
        if (!(radius > Expansion.Epsilon * centre))
            throw function.Work.Unresolved();

        // Halve a panel near a pole: if its amplitude is small, it makes a peak too narrow for the nodes to see.
        if ((low == 0 && radius * function.Depth > MostPhase)
            || function.Poles.Any(
                term => Expansion.Clearance(term.Pole - new Complex(0, centre), new(0, radius)) < radius / 4))
        {
            return false;
        }

        NodeValues nodes = Evaluate(centre, radius);
        double allowed = tolerance * Area;
        if (EchoFactor(nodes, low, radius, allowed) is not { } terms)
            return false;
        function.Work.Spend(8 * terms.Count);
        var panels = new List<FilonPanel>();
        foreach ((double lag, Complex[] amplitude) in terms)
        {
            function.Work.Spend(FilonPanel.Order);
            Complex[] values = [.. amplitude.Zip(nodes.Sizes, (a, size) => a * (radius / size / size))];
            panels.Add(new(centre, radius, lag, values));
            if (!Require.IsFinite(panels[0].Area))
                throw function.Work.Overflow();
            double limit = tolerance * panels[0].Area + allowed * radius / high / 50 + nodes.Rounding;
            if (!(panels[panels.Count - 1].Error <= limit))
                return false;
        }

        _area += panels.Count > 0 ? panels[0].Area : 0;
        _panels.AddRange(panels.Where(panel => panel.Trim(1e-3 * allowed * radius / high)));
        return true;
    }

    // The factor by which the echoes multiply the spectrum of the sampled terms.
    private List<(double Lag, Complex[] Amplitude)>? EchoFactor(
        NodeValues nodes, double low, double radius, double allowed)
    {
        double feedback = nodes.Echoes.Sum(echo => echo.Ratio.Max(ratio => ratio.Modulus));
        if (!(feedback < 1))
            return null;
        double least = (1 - feedback) * nodes.Sizes.Min(), neglected = 0;
        foreach (Term term in _parts.Select(part => part.Term).Where(term => term.Depth * radius > MostPhase))
        {
            double octave = Portable.Pow(2, Math.Floor(Portable.Log(low / function.Scale, 2) + 1e-9)) * function.Scale;
            if (!_remainders.TryGetValue((term, octave), out (double Height, double Energy) rest))
                _remainders[(term, octave)] = rest = term.Remainder(octave);
            neglected += (2 * rest.Height + 3 * rest.Energy / least) / least / least / least;
        }

        // That sum takes the effects of all kinks of μ to have the same sign. In fact they mostly cancel, and the true
        // error is over ten times smaller.
        if (!(neglected <= 10 * allowed))
            return null;
        if (nodes.Echoes.Count == 0)
            return [(0, FilonPanel.Ones)];

        // With more terms, halving the panel until the oscillation can be sampled is cheaper. That costs more as the
        // feedback nears 1, where the peaks of the spectrum become sharp.
        double phase = radius * nodes.Echoes.Max(echo => echo.Delay);
        int most = (int)Math.Min(MostEchoes, phase * (0.25 - (nodes.Echoes.Count == 1 ? Portable.Log(1 - feedback) : 0)));
        double smallest = Math.Min(allowed * least / radius * least / 16, 1);
        return EchoSeries.Expand(nodes.Echoes, smallest, most, function.Work);
    }

    private NodeValues Evaluate(double centre, double radius)
    {
        Term[] sampled = [.. _parts.Select(part => part.Term).Where(term => term.Depth * radius <= MostPhase)];
        Echo[] echoes =
        [
            .. _parts.Where(part => part.Term.Depth * radius > MostPhase).SelectMany(part => part.Echoes)
                .GroupBy(echo => echo.Delay)
                .Select(like => new Echo(like.Key, like.Sum(echo => echo.Weight), like.Sum(echo => echo.Jump)))
                .Where(echo => echo.Weight != 0 || echo.Jump != 0),
        ];
        Echo[] near = [.. echoes.Where(echo => echo.Delay * radius <= MostPhase)];
        Echo[] far = [.. echoes.Where(echo => echo.Delay * radius > MostPhase)];
        List<(double Delay, Complex[] Ratio)> ratios =
            [.. far.Select(echo => (echo.Delay, new Complex[FilonPanel.Order]))];
        function.Work.Spend(FilonPanel.Order * (sampled.Length + echoes.Length));
        double[] sizes = new double[FilonPanel.Order];
        double panelRounding = 0;
        for (int i = 0; i < sizes.Length; i++)
        {
            var rate = new Complex(0, centre + radius * FilonPanel.Nodes[i]);
            _point.Reset(rate, 0, order: 0);
            foreach (Term term in sampled)
                term.AddTo(_point);
            foreach (Echo echo in near)
                _point.AddExponential((echo.Weight + echo.Jump / rate) * Portable.Exp(rate * echo.Delay), echo.Delay);
            Complex value = rate - function.Damping - _point.Value;
            for (int j = 0; j < far.Length; j++)
                ratios[j].Ratio[i] = (far[j].Weight + far[j].Jump / rate) / value;
            sizes[i] = value.Modulus;
            double rounding = Expansion.Epsilon * (_point.Size + rate.Imaginary + Math.Abs(function.Damping));
            panelRounding += rounding / sizes[i] * (radius / sizes[i] / sizes[i]) / 4;
        }

        return new(sizes, ratios, panelRounding);
    }

    /// <param name="Sizes">|F| of the sampled terms at the nodes.</param>
    /// <param name="Echoes">The other terms, over that F.</param>
    /// <param name="Rounding">What rounding alone puts into a panel's error.</param>
    private sealed record NodeValues(double[] Sizes, List<(double Delay, Complex[] Ratio)> Echoes, double Rounding);
}
