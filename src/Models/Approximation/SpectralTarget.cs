using static KernelGen.Messages.Text;

namespace KernelGen.Approximation;

/// <summary>A sum of parts as a search sees it: what is allowed at each frequency, and how far the whole rises and falls.</summary>
internal sealed class SpectralTarget
{
    // Where only the power is promised, the logarithm of the spectrum may stray this far.
    private const double Free = 25;

    // Above the band, a peak that holds much of the power is followed to about this share, so that it keeps its frequency.
    private const double PeakSlack = 0.1;

    // Under a floor, the aim levels off at this share of it. The samples may lie as far below that aim as the floor is above.
    private const double LeastAim = 1e-3;

    // The survey resolves the target down to this share of its peak, to this error in the logarithm.
    private const double SurveyDepth = 1e-12, SurveyBend = 1e-3;

    private readonly SpectralPart[] _parts;
    private readonly double _timeStep;
    private readonly Func<double, Exception> _whenNegative;
    private readonly CancellationToken _cancellation;
    private readonly Dictionary<double, Level> _known = [];
    private readonly Probe[] _survey;

    /// <param name="parts">Independent parts.</param>
    /// <param name="timeStep">For a message.</param>
    /// <param name="whenNegative">The refusal of a spectrum that is negative at some ω.</param>
    /// <param name="cancellation">Ends the work early.</param>
    /// <exception cref="ArgumentException">The target overflows or is negative.</exception>
    public SpectralTarget(SpectralPart[] parts, double timeStep, Func<double, Exception> whenNegative, CancellationToken cancellation)
    {
        (_parts, _timeStep, _whenNegative, _cancellation) = (parts, timeStep, whenNegative, cancellation);
        Lowest = parts.Min(part => part.Lowest);
        FirstAngles = FrequencyScan.FirstAngles(Lowest, parts.SelectMany(part => part.Corners));
        double ground = SurveyDepth * FirstAngles.Max(angle => LevelAt(angle).Actual) + double.Epsilon;
        _survey = FrequencyScan.Lay(angle => new(angle, Portable.Log(LevelAt(angle).Actual + ground), 0), FirstAngles, SurveyBend);
        Peak = InBand.Max(probe => LevelAt(probe.Angle).Actual);
        Least = InBand.Min(probe => LevelAt(probe.Angle).Actual);
        Variance = GivenVariance ?? PowerFrom(0);
    }

    /// <summary>The angle at which the band begins.</summary>
    public double Lowest { get; }

    public double[] FirstAngles { get; }

    /// <summary>The greatest value in the band.</summary>
    public double Peak { get; }

    /// <summary>The least value in the band, which may be 0.</summary>
    public double Least { get; }

    /// <summary>How far it falls in the band.</summary>
    public double Decibels => 10 * (Portable.Log10(Peak) - Portable.Log10(Least));

    public double Variance { get; }

    /// <summary>The variance, if all parts have one to keep.</summary>
    public double? GivenVariance => _parts.All(part => part.Variance is not null) ? _parts.Sum(part => part.Variance!.Value + part.Floor) : null;

    private IEnumerable<Probe> InBand => _survey.Where(probe => probe.Angle >= Lowest && probe.Angle <= Probe.Highest);

    /// <summary>The power above an angle.</summary>
    public double PowerFrom(double angle) => Integrate(angle, at => LevelAt(at).Actual);

    /// <summary>An angle in the band at which it jumps to zero from above this level, if there is one.</summary>
    public double? JumpToZero(double level)
    {
        Probe[] band = [.. InBand];
        return Peak == 0 ? Lowest : band.Skip(1).Where((right, i) =>
            right.Place - band[i].Place <= FrequencyScan.LeastSpacing
            && (LevelAt(band[i].Angle).Actual, LevelAt(right.Angle).Actual) is var (before, after)
            && Math.Min(before, after) == 0 && Math.Max(before, after) > level).FirstOrDefault()?.Angle;
    }

    /// <summary>What is allowed at an angle. Under the floor, which may be 0, the samples need only stay as low as that.</summary>
    public Probe At(double angle, double floor)
    {
        Level level = LevelAt(angle);
        double aim = Math.Max(level.Aim, LeastAim * floor), slack = Portable.Log(1 + level.Doubt / Math.Max(level.Lower, LeastAim * floor));
        if (angle < Lowest && _parts.Any(part => part.Variance is not null))
            slack = Free;
        if (angle > Probe.Highest)
            slack = Math.Min(slack, Math.Min(PeakSlack + Portable.Log(1 + Variance / aim), Free));
        return new(angle, Portable.Log(aim), Math.Max(slack, Portable.Log(floor / aim)));
    }

    /// <summary>The powers outside the band that an approximation must be told to keep.</summary>
    public BandPower[] Powers(double floor, double tolerance)
    {
        List<BandPower> powers = [];
        if (_parts.Any(part => part.Variance is not null))
            powers.Add(BandPower.Below(angle => _parts.Sum(part => part.Variance is null ? part.At(angle).Value : part.Spectrum(angle) + part.Floor), Lowest));

        // Most spectra have so little power above the band, or so little slack, that any approximation keeps it.
        double mostError = Integrate(Probe.Highest, angle => At(angle, floor) is var probe ? Portable.Exp(probe.Log + probe.Slack) - LevelAt(angle).Actual : 0);
        if (mostError > GreedySearch.Unit(tolerance) * Variance / 2)
        {
            Probe[] above = FrequencyScan.Thin([.. _survey.Where(probe => probe.Angle >= Probe.Highest)], 2 * SurveyBend, spacing: 0.1);
            powers.Add(BandPower.Above(angle => LevelAt(angle).Actual, [.. above.Select(probe => probe.Angle)], Variance));
        }

        return [.. powers];
    }

    private double Integrate(double from, Func<double, double> spectrum) =>
        Trapezoid.Nodes([.. _survey.Select(probe => probe.Angle).Where(angle => angle >= from)], from, Math.PI, scale: 1 / Math.PI)
            .Sum(node => node.Weight * spectrum(node.Point));

    // Each search asks again for much the same angles, and a user's function may be costly.
    private Level LevelAt(double angle)
    {
        _cancellation.ThrowIfCancellationRequested();
        if (_known.TryGetValue(angle, out Level known))
            return known;

        double aim = 0, lower = 0, doubt = 0, actual = 0;
        foreach (SpectralPart part in _parts)
        {
            (double value, double held) = part.At(angle);
            (aim, lower, doubt) = (aim + value, lower + Math.Min(value, held), doubt + Math.Abs(value - held));
            actual += angle > Probe.Highest ? part.Spectrum(angle) + part.Floor : value;
        }

        if (!Require.IsFinite(aim))
            throw Require.Refuse("spectrum", $"The spectrum is too large: it overflows at ω = {Round(angle / _timeStep, 4)}.");
        if (aim < -1e-9 * _parts.Sum(part => part.Variance ?? 0))
            throw _whenNegative(Math.Max(angle, Lowest) / _timeStep);
        return _known[angle] = new(Math.Max(actual, 0), Math.Max(aim, 0), Math.Max(lower, 0), doubt);
    }

    /// <param name="Actual">The target, which levels off below the band.</param>
    /// <param name="Aim">The value to aim at. It is the same, unless the target falls away above the band.</param>
    /// <param name="Lower">The lower of that and the value at the nearest end of the band.</param>
    /// <param name="Doubt">How far those two lie apart. Anything between them will do.</param>
    private readonly record struct Level(double Actual, double Aim, double Lower, double Doubt);
}
