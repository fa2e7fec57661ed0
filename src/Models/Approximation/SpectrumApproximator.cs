using KernelGen.Chains;
using KernelGen.Discrete;
using static KernelGen.Messages.Text;

namespace KernelGen.Approximation;

/// <summary>A chain that follows a spectrum.</summary>
/// <param name="Chain">The chain.</param>
/// <param name="Leeway">How far another chain for the same spectrum may be from it.</param>
/// <param name="Error">The greatest relative error of its spectrum.</param>
/// <param name="Decibels">How far below its peak the spectrum is followed; null if all the way.</param>
internal sealed record Approximated(Chain Chain, Leeway Leeway, double Error, int? Decibels)
{
    /// <summary>The poles and zeros of the chain, if a search found them.</summary>
    public Cascade? Cascade { get; init; }
}

/// <summary>Finds the chain whose spectrum follows a sum of parts, and checks it as it will run.</summary>
internal sealed class SpectrumApproximator(double timeStep, double tolerance, CancellationToken cancellation)
    : Approximator(timeStep, tolerance, cancellation)
{
    /// <summary>A target that cannot be followed all the way is followed this far below its peak, if the states reach.</summary>
    public const int MostDecibels = 200;

    private const int LeastDecibels = 100, DecibelStep = 25;

    private SpectralTarget? _target;

    /// <summary>How the user can put a floor under a spectrum that has zeros, as a sentence with a space before it.</summary>
    public string FloorAdvice { get; init; } = "";

    /// <summary>What to do about a table that does not cover the band, in the same form. A floor would not mend its jump.</summary>
    public string Shortfall { get; init; } = "";

    /// <summary>Whether the target must be followed all the way down, as a noise must whose every frequency is meant.</summary>
    public bool NeedsWhole { get; init; }

    /// <summary>Whether the last target falls further than <see cref="MostDecibels"/>.</summary>
    public bool IsWide => _target?.Decibels > MostDecibels;

    private string CureForZeros => Shortfall.Length > 0 ? Shortfall : FloorAdvice;

    private SpectralTarget Target => _target!;

    /// <exception cref="ArgumentException">The target jumps to zero, or cannot be met.</exception>
    public Approximated Solve(params SpectralPart[] parts)
    {
        var coarse = new Coarse(Tolerance);
        _target = new([.. parts.Select(part => part.Rounded(coarse))], TimeStep, Negative, Cancellation);
        if (Target.JumpToZero(FloorAt(LeastDecibels)) is double angle)
        {
            throw Require.Refuse(
                "spectrum",
                $"The spectrum jumps to zero at {Wording.Frequency(angle / TimeStep)}, so no approximation can follow it there within a relative error.{CureForZeros}{Advice}");
        }

        Trial? trial = null;
        Meet(wanted => (trial = Follow(wanted)).Match);
        return trial!.Result ?? throw TooWide();
    }

    /// <summary>A cure for a target that is too wide, as a sentence with a space before it. It tries the powers of ten below a depth.</summary>
    public string DepthAdvice(double depth, Func<double, SpectralPart[]> partsUpTo)
    {
        for (double power = Math.Ceiling(Portable.Log10(depth)) - 1; Portable.Pow(10, power) >= SpectralPart.LeastBandSteps * TimeStep; power--)
        {
            if (Require.Attempt(() => Solve(partsUpTo(Portable.Pow(10, power)))) is not null)
                return $" With {Wording.Set("Depth", Round(Portable.Pow(10, power)))} it can.";
        }

        return " A white noise beside it narrows that range.";
    }

    protected override string Explain(Match failed) => failed.Angle > Probe.Highest
        ? $" That is above 0.9 of the Nyquist frequency, where {Percent(Target.PowerFrom(Probe.Highest) / Target.Variance)} of the variance lies and would be lost. With a shorter time step it lies inside the band."
        : Target.Decibels > LeastDecibels && !NeedsWhole ? $" They do not reach {LeastDecibels} dB below its peak.{CureForZeros}" : Shortfall;

    // As far down as the states reach.
    private Trial Follow(double wanted)
    {
        // The rounding of a sample alone puts white noise under the spectrum.
        bool fitsInDoubles = wanted * Target.Least > Chain.UnitRoundoff * Chain.UnitRoundoff * Target.Variance;
        Trial? whole = fitsInDoubles ? Try(null, wanted) : null;
        if (whole?.Result is not null || NeedsWhole || Target.Decibels <= LeastDecibels)
            return whole ?? throw TooWide();
        if (Target.Decibels > MostDecibels && Try(MostDecibels, wanted) is { Result: not null } deepest)
            return deepest;

        Trial best = Try(LeastDecibels, wanted);
        for (int low = LeastDecibels, high = MostDecibels; best.Result is not null && high - low > DecibelStep;)
        {
            int middle = (low + high) / 2;
            if (middle < Target.Decibels && Try(middle, wanted) is { Result: not null } deeper)
                (best, low) = (deeper, middle);
            else
                high = middle;
        }

        return best;
    }

    private Trial Try(int? decibels, double wanted)
    {
        double floor = decibels is int depth ? FloorAt(depth) : 0;
        var search = new GreedySearch(angle => Target.At(angle, floor), Target.FirstAngles, GreedySearch.Unit(wanted), Cancellation);
        var first = PoleZeroModel.First(search.Probes, Target.Powers(floor, wanted));

        // Far down, the spectrum of a correlation is rounding noise, which a higher floor hides.
        bool isHopeless = search.IsRough && (decibels ?? Target.Decibels) > LeastDecibels && !NeedsWhole;
        Match match = isHopeless ? search.Check(first, first.Errors) : search.Run(first, wanted);
        if (GreedySearch.Needs(match) > wanted)
            return new(match, null);

        Cascade cascade = ((PoleZeroModel)match.Model).Cascade;
        Chain chain = cascade.ToChain(TimeStep);
        double error = search.Check(match.Model, probes => [.. probes.Zip(match.Model.Errors(probes), (probe, ideal) => ErrorAsRun(chain, probe, ideal))]).Error;
        double deviation = chain.Innovation * chain.Deviation;
        if (Target.GivenVariance is double variance)
            error = Math.Max(error, Math.Abs(deviation / variance * deviation - 1));
        return new(match, error <= wanted ? new(chain, new(wanted, Target.Lowest, floor / Target.Variance), error, decibels) { Cascade = cascade } : null);
    }

    // The error of the cascade, widened by all that rounding can do. Where rounding is as large as the spectrum itself, the
    // chain need not be of minimum phase any more, and then no slack excuses it.
    private static double ErrorAsRun(Chain chain, Probe probe, double ideal)
    {
        (double spectrum, double rounding) = chain.At(probe.Angle);
        double doubt = Math.Abs(Portable.Log(spectrum) + 2 * Portable.Log(chain.Innovation) - probe.Log - ideal) + rounding / spectrum;
        return doubt < 1 ? Math.Abs(ideal) + doubt : double.PositiveInfinity;
    }

    private double FloorAt(int decibels) => Target.Peak * Portable.Pow(10, -decibels / 10.0);

    private ArgumentException Negative(double omega) => Require.Refuse(
        "spectrum",
        $"The correlation has a negative spectrum at {Wording.Frequency(omega)}. Either it is not positive definite, and needs {Wording.Name("WhiteNoise")}; or it still oscillates at the end of its memory, and needs to fade within {Wording.Name("Depth")}, as it does with a factor exp(-5t/depth).{Advice}");

    private ArgumentException TooWide()
    {
        string range = Target.Least > 0 ? $"{Round(Target.Decibels, 3)} dB" : "more than a double can hold";
        return Require.Refuse(
            "depth",
            $"The spectrum spans {range}, and a process in double precision cannot follow it within {Percent(Tolerance)}.{(NeedsWhole ? "" : $" Shorten {Wording.Name("Depth")}, or lengthen the time step.{CureForZeros}")}");
    }

    /// <summary>One search, and its chain if that meets the tolerance as it will run.</summary>
    private sealed record Trial(Match Match, Approximated? Result);
}
