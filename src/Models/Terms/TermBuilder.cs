namespace KernelGen.Terms;

/// <summary>
/// Gathers kernels into terms. Like terms merge and zero terms vanish, so that they leave no false roots.
/// </summary>
internal sealed class TermBuilder
{
    // Profiles merge only within this ratio of depths: a deep one oscillates fast in Im λ, and is bounded on its own.
    private const double MostDepthRatio = 16;

    private readonly List<(double Delay, double Weight)> _delays = [];
    private readonly List<(Complex Pole, Complex Amplitude)> _poles = [];
    private readonly List<Piece[]> _runs = [];

    public void AddDelay(double weight, double delay) => _delays.Add((delay, weight));

    /// <summary>Adds amplitude·e^(−pole·t). The caller adds the conjugate of one that is complex.</summary>
    public void AddPole(Complex amplitude, Complex pole) => _poles.Add((pole, amplitude));

    /// <summary>Adds straight pieces, each of which starts where the one before ends.</summary>
    public void AddPieces(Piece[] pieces) => _runs.Add(pieces);

    public Term[] Build(WorkLimit work) =>
    [
        .. _delays.GroupBy(term => term.Delay, term => term.Weight)
            .Select(like => (Delay: like.Key, Weight: Sum(like))).Where(term => term.Weight != 0)
            .Select(term => new DelayTerm(term.Weight, term.Delay)),
        .. _poles.GroupBy(term => term.Pole, term => term.Amplitude)
            .Select(like => new PoleTerm(new(Sum(like.Select(x => x.Real)), Sum(like.Select(x => x.Imaginary))), like.Key))
            .Where(term => term.Amplitude != 0),
        .. Profiles(work.Cancellation).Select(profile => new ProfileTerm(profile, work)),
    ];

    private static double Sum(IEnumerable<double> values) => values.Aggregate(default(CancellingSum), (sum, value) => sum.Add(value)).Sum;

    private IEnumerable<Profile> Profiles(CancellationToken cancellation)
    {
        static double Depth(Piece[] run) => run[run.Length - 1].End;
        List<Piece[]> runs = [.. _runs.OrderByDescending(Depth)];
        while (runs.Count > 0)
        {
            Piece[][] like = [.. runs.TakeWhile(run => Depth(run) >= Depth(runs[0]) / MostDepthRatio)];
            runs.RemoveRange(0, like.Length);
            if (Profile.Sum(like, cancellation) is { } profile)
                yield return profile;
        }
    }
}

/// <summary>A sum that is zero where its parts cancel to rounding, as 0.1 + 0.2 − 0.3 does.</summary>
internal readonly record struct CancellingSum(double Total, double Rounding)
{
    public double Sum => Math.Abs(Total) < Rounding ? 0 : Total;

    public CancellingSum Add(double value) => new(Total + value, Rounding + Expansion.Epsilon * Math.Abs(value));
}
