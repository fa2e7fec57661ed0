using KernelGen.Approximation;
using KernelGen.Messages;
using static KernelGen.Messages.Text;

namespace KernelGen.Channels;

/// <summary>Finds the cheapest field that meets a target, and else refuses it with a tolerance that works.</summary>
/// <param name="target">The spectra and coherences.</param>
/// <param name="approximatorFor">Makes what approximates the spectrum of channel 0 within a tolerance.</param>
/// <param name="cancellation">Ends the work early.</param>
internal sealed class FieldApproximator(CoherenceTarget target, Func<double, SpectrumApproximator> approximatorFor, CancellationToken cancellation)
{
    // The shares of the tolerance that the common spectrum is given. It gets the second only if it cannot meet the first.
    private static readonly double[] CommonShares = [0.25, 0.75];

    /// <summary>The field, its greatest error, and the filter that its channels share.</summary>
    /// <exception cref="ArgumentException">The target cannot be met.</exception>
    public (CoherentField Field, double Error, Approximated Common) Solve(double tolerance, double timeStep, Wording wording)
    {
        (FieldMatch? match, Approximated? common) = Try(tolerance);
        if (match?.Field is { } field)
            return (field, match.Error, common!);

        double enough = tolerance;
        FieldMatch? looser = match;
        while (looser?.Field is null && (enough = Approximator.RoundUp(Math.Max(2 * enough, Math.Min(8 * enough, 1.2 * looser?.Error ?? 0)))) < 1)
            looser = Try(enough).Match;
        string cause = match is null
            ? $"{GreedySearch.MostStates} exponential states cannot follow the spectrum closely enough to keep several channels within {Percent(tolerance)}.{approximatorFor(tolerance).Shortfall}"
            : $"{FieldSearch.MostPoles} poles cannot follow the coherences and the ratios of the spectra within {Percent(tolerance)}. {Obstacle(match, tolerance, timeStep)}";
        throw Require.Refuse(nameof(tolerance), $"{cause}{(enough < 1 ? $" It can be met with {wording.Set("Tolerance", Round(enough, 2))}." : "")}");
    }

    private string Obstacle(FieldMatch match, double tolerance, double timeStep) => target.Jump(tolerance) is double angle
        ? $"One of them jumps near ω = {Round(angle / timeStep, 4)}, so smooth it there."
        : $"They turn too often or too sharply, and the error is greatest near ω = {Round(match.Angle / timeStep, 4)}. A coherence that oscillates needs poles for every swing below the Nyquist frequency, so a longer time step leaves fewer to follow.";

    private (FieldMatch? Match, Approximated? Common) Try(double tolerance)
    {
        if (CommonShares.Select(share => Common(share * tolerance)).FirstOrDefault(found => found is not null) is not { } common)
            return default;
        FieldMatch Search(bool isTriangular) => new FieldSearch(target, new(isTriangular, tolerance), common, tolerance, cancellation).Run();

        // The symmetric root doubles the mixing, so it can pay only where the filters cost more than that.
        FieldMatch triangular = Search(isTriangular: true);
        FieldMatch[] matches = triangular.Cost.Filtering > triangular.Cost.Mixing ? [triangular, Search(isTriangular: false)] : [triangular];
        return (matches.OrderBy(match => match.TotalCost).ThenBy(match => match.Error).First(), common);
    }

    private Approximated? Common(double tolerance)
    {
        try
        {
            return approximatorFor(tolerance).Solve(target.Common);
        }
        catch (ArgumentException refusal) when (refusal.IsRefusal() && refusal.ParamName == nameof(tolerance))
        {
            return null;
        }
    }
}
