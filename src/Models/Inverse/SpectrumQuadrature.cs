namespace KernelGen.Inverse;

/// <summary>
/// Adaptive quadrature of a spectrum over x = ω/nyquist in (0, 1]. Panels are laid octave by octave towards zero,
/// where what is left follows as a power law, and then halved wherever the spectrum jumps or peaks.
/// </summary>
internal sealed class SpectrumQuadrature(Func<double, double> spectrum, double nyquist, CancellationToken cancellation)
{
    // The first pass has 4,096 panels or more, and 64 to an octave: a peak that falls between its nodes is not seen.
    private const int LeastPanels = 4096, PanelsPerOctave = 64;

    // Panels reach down to x = 1e-12 in any case, and to 1e-48 if the power law is slow to converge.
    private const int LeastOctaves = 40, MostOctaves = 160;

    // If that is not enough, the integral alone is followed down to 1e-144, whose square is still a normal number.
    private const int DeepBlocks = 16, OctavesPerBlock = 20;

    private const int MostSplits = 1 << 16;

    // Fractions of the variance: the error sought in each panel, in the power law, and the most accepted in all.
    private const double PanelError = 1e-14, PowerLawError = 1e-10, MostError = 3e-7;

    // A few units in the last place.
    private const double Resolution = 1e-15;

    private readonly List<LobattoPanel> _panels = [];

    /// <summary>What the user can do about a spectrum that rises too fast towards zero.</summary>
    public string LevelOff { get; init; } = "Cut it off below some frequency.";

    public static double Checked(double value, double omega, string argument) => Require.IsFinite(value) && value >= 0
        ? value
        : throw Require.Refuse(
            argument, $"The spectrum must be finite and not negative, but is {value:G6} at ω = {omega:G6}.");

    public void AddTo(CosineTransform transform)
    {
        double below = CoverOctaves(Math.Max(transform.Cells, LeastPanels));
        Refine(below);
        transform.Add(0, below);
        foreach (LobattoPanel panel in _panels)
            panel.AddTo(transform);
    }

    // Returns the integral below the last octave.
    private double CoverOctaves(int count)
    {
        double end = 1, total = 0, above = 0, below = double.NaN;
        for (int octave = 0, settled = 0; octave < MostOctaves; octave++, end /= 2)
        {
            double width = Math.Min(1.0 / count, end / (2 * PanelsPerOctave)), integral = 0;
            for (double start = end / 2; start < end; start += width)
                integral += Add(start, start + width).Integral;

            // Under a power law the octaves form a geometric series.
            double ratio = integral == 0 ? 0 : integral / above, expected = below;
            below = ratio < 1 - 1e-6 ? integral * ratio / (1 - ratio) : double.NaN;
            total += integral;
            above = integral;
            settled = Math.Abs(integral + below - expected) <= PowerLawError * (total + below) ? settled + 1 : 0;
            if (octave >= LeastOctaves && settled >= 3)
                return below;
        }

        return Extrapolate(end, total);
    }

    // A sum of power laws, or one with a logarithm, does not settle into one geometric series. Far below the lowest
    // frequency that any lag can tell from zero only the integral counts, and Wynn's algorithm gives its limit.
    private double Extrapolate(double end, double above)
    {
        double[] sums = new double[DeepBlocks + 1];
        double last = 0, before = 0;
        for (int block = 1; block <= DeepBlocks; block++)
        {
            cancellation.ThrowIfCancellationRequested();
            (before, last) = (last, 0);
            for (int panel = 0; panel < 2 * OctavesPerBlock; panel++, end *= Math.Sqrt(0.5))
                last += new LobattoPanel(At, end * Math.Sqrt(0.5), end).Integral;
            sums[block] = sums[block - 1] + last;
            if (!(last < before) && block > 1)
                break;
        }

        if (last > 0 && !(last < before * (1 - 1e-6)))
        {
            throw Require.Refuse(
                nameof(spectrum),
                $"The spectrum rises so fast towards ω = 0 that its integral, the variance, does not converge. {LevelOff}");
        }

        (double limit, double error) = last == 0 ? (sums.Max(), 0) : Wynn.Limit(sums);
        return error <= MostError * (above + limit) ? limit : throw Require.Refuse(
            nameof(spectrum), $"The integral of the spectrum, the variance, converges too slowly towards ω = 0 to be found, if at all. {LevelOff}");
    }

    private void Refine(double below)
    {
        // The total is renewed in each round, because a narrow peak may at first be estimated far too high or low.
        double total = 0;
        for (int left = MostSplits; ;)
        {
            total = below + _panels.Sum(panel => panel.Integral);
            List<LobattoPanel> rough = _panels.FindAll(
                panel => panel.Error > PanelError * total && panel.End - panel.Start > 2 * Resolution * panel.End);
            HashSet<LobattoPanel> worst = [.. rough.OrderByDescending(panel => panel.Error).Take(left / 8)];
            if (worst.Count == 0)
                break;

            left -= worst.Count;
            _panels.RemoveAll(panel => panel.Error > PanelError * total && worst.Contains(panel));
            foreach (LobattoPanel panel in rough.Where(worst.Contains))
            {
                double middle = (panel.Start + panel.End) / 2;
                Add(panel.Start, middle);
                Add(middle, panel.End);
            }
        }

        // The errors have either sign, so they add in squares.
        if (_panels.Sum(panel => panel.Error / total * (panel.Error / total)) > MostError * MostError)
        {
            double omega = nyquist * _panels.OrderByDescending(panel => panel.Error).First().Start;
            throw Require.Refuse(
                nameof(spectrum),
                $"The spectrum cannot be integrated to 1e-6 near ω = {omega:G6}: it is too steep or too rough there. Smooth it, or prescribe the correlation.");
        }
    }

    private LobattoPanel Add(double start, double end)
    {
        cancellation.ThrowIfCancellationRequested();
        var panel = new LobattoPanel(At, start, end);
        _panels.Add(panel);
        return panel;
    }

    private double At(double x)
    {
        // One point has no weight, so a node that falls on a pole or on 0/0, as at the edge of a Doppler spectrum,
        // is moved down by a few units in the last place.
        double omega = x * nyquist, value = spectrum(omega);
        if (!Require.IsFinite(value))
            value = spectrum(omega * (1 - Resolution));
        return Checked(value, omega, nameof(spectrum));
    }
}
