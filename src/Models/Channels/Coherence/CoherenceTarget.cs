using KernelGen.Approximation;
using static KernelGen.Messages.Text;

namespace KernelGen.Channels;

/// <summary>The spectra and coherences that a field should have. It checks them at every frequency at which it is asked.</summary>
internal sealed class CoherenceTarget
{
    /// <summary>The name of the argument in a refusal of the coherence.</summary>
    public const string Argument = "coherence";

    /// <summary>So many channels are looked at on the fine scan of frequencies. The others are seen only on the grid of a fit.</summary>
    public const int MostSurveyed = 16;

    // Outside the band nothing is promised, but the power and the correlations should still be about right.
    private const double OuterSlack = 0.1;

    // The first grid follows the survey to this error, in steps of at most these widths in Probe.Place.
    private const double Bend = 0.01, WidestInside = 0.4, WidestOutside = 1;

    // Each pair is asked for in both orders at one frequency in so many.
    private const int SymmetryPeriod = 8;

    private readonly double _timeStep;
    private readonly SpectralPart[][] _spectra;
    private readonly Func<Func<double, int, int, double>> _openCoherence;
    private readonly CancellationToken _cancellation;
    private readonly double[] _fineAngles;
    private readonly SpectrumRatio[] _ratios;
    private readonly Dictionary<double, FieldLevel> _known = [];

    /// <param name="channels">How many there are.</param>
    /// <param name="timeStep">The time between two frames.</param>
    /// <param name="spectra">The parts of each channel's spectrum, or of one that all share.</param>
    /// <param name="openCoherence">Gives the function of ω and two channels. It is called anew for each frequency.</param>
    /// <param name="cancellation">Ends the work early.</param>
    /// <exception cref="ArgumentException">No process has these spectra and coherences.</exception>
    public CoherenceTarget(
        int channels, double timeStep, SpectralPart[][] spectra, Func<Func<double, int, int, double>> openCoherence, CancellationToken cancellation)
    {
        (All, _timeStep, _spectra, _openCoherence, _cancellation) = ([.. Enumerable.Range(0, channels)], timeStep, spectra, openCoherence, cancellation);
        Lowest = Common.Min(part => part.Lowest);
        _fineAngles = FrequencyScan.FirstAngles(Lowest, spectra.Length == 1 ? [] : spectra.SelectMany(parts => parts).SelectMany(part => part.Corners));
        _ratios = Array.ConvertAll(spectra, parts => new SpectrumRatio(parts, Common, _fineAngles));
        double[] across = [.. Enumerable.Range(0, 9).Select(k => Lowest * Portable.Pow(Probe.Highest / Lowest, k / 8.0))];
        Scales = [.. All.Select(i => Portable.Exp(across.Average(angle => Portable.Log(Amplitude(angle, i)))))];

        int[] surveyed = Surveyed(channels);
        Survey = [.. _fineAngles.Select(angle => Level(angle, surveyed)).OrderBy(level => level.Angle)];
    }

    public int[] All { get; }

    /// <summary>The parts of the spectrum of channel 0, which is divided out of all.</summary>
    public SpectralPart[] Common => _spectra[0];

    /// <summary>The angle at which the band begins.</summary>
    public double Lowest { get; }

    /// <summary>The typical amplitude of each channel over that of channel 0.</summary>
    public double[] Scales { get; }

    /// <summary>The surveyed channels on the fine scan, in rising order of frequency.</summary>
    public FieldLevel[] Survey { get; }

    /// <summary>All channels, or else the first four and others that are spread evenly up to the last.</summary>
    public static int[] Surveyed(int channels) => channels <= MostSurveyed
        ? [.. Enumerable.Range(0, channels)]
        : [.. Enumerable.Range(0, MostSurveyed).Select(k => k < 4 ? k : 3 + (k - 3) * (channels - 4) / (MostSurveyed - 4))];

    /// <summary>The depth, if it is long enough to leave a band in which a coherence can be followed.</summary>
    /// <exception cref="ArgumentException">It is not.</exception>
    public static double CheckDepth(double depth, double timeStep, string name) => depth >= SpectralPart.LeastBandSteps * timeStep ? depth : throw Require.Refuse(
        name,
        $"{name} must span at least {SpectralPart.LeastBandSteps} time steps of {Round(timeStep)}, but is {Round(depth)}. It is the longest period at which the spectra and coherences are followed.{(depth < timeStep ? " Are the two swapped?" : "")}");

    /// <summary>An angle in the band at which a surveyed coherence or ratio of spectra jumps by more than so much, or null.</summary>
    public double? Jump(double height)
    {
        for (int k = 1; k < Survey.Length; k++)
        {
            // A smooth change shrinks with its interval. A jump stays in the half that changes more.
            for ((FieldLevel left, FieldLevel right) = (Survey[k - 1], Survey[k]); left.Slack + right.Slack == 0 && left.DistanceFrom(right) > height;)
            {
                if (right.Place - left.Place < FrequencyScan.LeastSpacing)
                    return left.Angle;
                FieldLevel middle = Level(Probe.AngleOf((left.Place + right.Place) / 2), left.Channels);
                (left, right) = middle.DistanceFrom(left) > middle.DistanceFrom(right) ? (left, middle) : (middle, right);
            }
        }

        return null;
    }

    /// <summary>All channels at an angle.</summary>
    public FieldLevel At(double angle) => _known.TryGetValue(angle, out FieldLevel? known) ? known : _known[angle] = Level(angle, All);

    /// <summary>Few rising angles, between which the survey is nearly straight.</summary>
    public double[] FirstGrid()
    {
        int start = Array.FindIndex(Survey, level => level.Slack == 0), end = Array.FindLastIndex(Survey, level => level.Slack == 0);
        return [Survey[0].Angle, .. Split(0, start, WidestOutside), .. Split(start, end, WidestInside), .. Split(end, Survey.Length - 1, WidestOutside)];

        IEnumerable<double> Split(int left, int right, double widest) =>
            right - left == 1 || Survey[right].Place - Survey[left].Place <= widest
                && Enumerable.Range(left + 1, right - left - 1).All(k => Survey[k].DepartureFrom(Survey[left], Survey[right]) <= Bend)
                ? [Survey[right].Angle]
                : Split(left, (left + right) / 2, widest).Concat(Split((left + right) / 2, right, widest));
    }

    private static bool IsSemidefinite(double[,] coherence) => CoherenceRoot.Shrunk(coherence, CorrelationMatrix.Rounding).Cholesky() is not null;

    private FieldLevel Level(double angle, int[] channels)
    {
        double[,] coherence = Coherence(angle, channels);
        return IsSemidefinite(coherence)
            ? new(angle, angle >= Lowest && angle <= Probe.Highest ? 0 : OuterSlack, channels, [.. channels.Select(i => Amplitude(angle, i) / Scales[i])], coherence)
            : throw NotSemidefinite(angle);
    }

    private double Amplitude(double angle, int channel)
    {
        if (_spectra.Length == 1)
            return 1;
        if (_ratios[channel].At(angle) is > 0 and <= double.MaxValue and var amplitude)
            return amplitude;
        (double own, double common) = _ratios[channel].Spectra(angle);
        throw Require.Refuse(
            "spectrum",
            $"The spectrum of channel {(common > 0 ? channel : 0)} is {(common > 0 ? own : common):G6} at ω = {Round(Math.Max(angle, Lowest) / _timeStep, 4)}. Spectra that differ between channels must be positive and finite throughout, so give them a floor of white noise.");
    }

    private double[,] Coherence(double angle, int[] channels)
    {
        _cancellation.ThrowIfCancellationRequested();
        Func<double, int, int, double> function = _openCoherence();
        double omega = angle / _timeStep;
        double[,] matrix = Matrices.Identity(channels.Length);
        int turn = (int)(BitConverter.DoubleToInt64Bits(angle) % SymmetryPeriod);
        for (int i = 0; i < channels.Length; i++)
        {
            for (int j = 0; j < i; j++)
            {
                (int first, int second) = (channels[j], channels[i]);
                double value = matrix[i, j] = matrix[j, i] = function(omega, first, second);
                if (!(Math.Abs(value) <= 1 + CorrelationMatrix.Rounding))
                    throw Require.Refuse(Argument, $"A coherence lies between -1 and 1, but that of channels {first} and {second} is {value:G6} at ω = {Round(omega, 4)}.");
                if (++turn % SymmetryPeriod == 0 && function(omega, second, first) is var mirrored && !(Math.Abs(mirrored - value) <= CorrelationMatrix.Rounding))
                {
                    throw Require.Refuse(
                        Argument,
                        $"The coherence must be symmetric, but at ω = {Round(omega, 4)} it is {value:G6} for the channels ({first}, {second}) and {mirrored:G6} for ({second}, {first}). If it depends on a distance, take the absolute value of that.");
                }
            }
        }

        return matrix;
    }

    // The advice must mend every frequency, so the worst is looked for. Larger matrices are tried at fewer.
    private ArgumentException NotSemidefinite(double found)
    {
        (double angle, double least) = _fineAngles.Where((_, k) => k % (1 + All.Length / 4) == 0).Prepend(found)
            .Select(at => (Angle: at, Matrix: Coherence(at, All))).Where(level => level.Angle == found || !IsSemidefinite(level.Matrix))
            .Select(level => (level.Angle, Least: Eigensystem.Of(level.Matrix).Values[0])).OrderBy(level => level.Least).First();
        return Require.Refuse(
            Argument,
            $"The matrix of coherences is not positive semidefinite at ω = {Round(angle / _timeStep, 4)}, so no channels can have it. {CorrelationMatrix.ShrinkAdvice(least, margin: 1.05)}");
    }
}
