using System.Globalization;
using KernelGen.Messages;
using static KernelGen.Messages.Text;

namespace KernelGen.Approximation;

/// <summary>What the approximations of spectra and of kernels share: the tolerance, and the refusal when it is not met.</summary>
internal abstract class Approximator(double timeStep, double tolerance, CancellationToken cancellation)
{
    public const double DefaultTolerance = 0.01;

    /// <summary>How a refusal names the settings.</summary>
    public Wording Wording { get; init; } = Wording.Attributes;

    /// <summary>What else the user can do about a target that cannot be met, as a sentence with a space before it.</summary>
    public string Advice { get; init; } = "";

    protected double TimeStep => timeStep;

    protected double Tolerance => tolerance;

    protected CancellationToken Cancellation => cancellation;

    /// <summary>Refuses a tolerance that is not between 0 and 1.</summary>
    public static double CheckTolerance(double value, string name) => value is > 0 and < 1
        ? value
        : throw Require.Refuse(name, $"{name} is a relative error and must be above 0 and below 1, such as 0.01 for 1%, but is {value}.");

    /// <summary>A positive error, rounded up to two digits, and at most 1.</summary>
    public static double RoundUp(double value) => value < 1
        ? double.Parse(Round(1.0001 * value + Portable.Pow(10, Math.Floor(Portable.Log10(value)) - 1) / 2, 2), CultureInfo.InvariantCulture)
        : 1;

    /// <summary>The result of a search at the tolerance. If that fails, the refusal names a tolerance that works.</summary>
    protected Match Meet(Func<double, Match> search)
    {
        Match match = search(tolerance);
        if (GreedySearch.Needs(match) <= tolerance)
            return match;

        double tried = tolerance, enough;
        while ((enough = RoundUp(GreedySearch.Needs(match))) < 1 && GreedySearch.Unit(enough) > GreedySearch.Unit(tried))
        {
            Match looser = search(tried = enough);
            if (GreedySearch.Needs(looser) <= enough)
                break;
            match = looser;
        }

        string reach = match.Error < 100 ? $"they reach {Percent(match.Error)}" : "they fail";
        string accept = $" Set {Wording.Set("Tolerance", Round(enough, 2))} to accept that.";
        throw Require.Refuse(
            "tolerance",
            $"{GreedySearch.MostStates} exponential states cannot follow the spectrum within {Percent(tolerance)}: {reach}, at worst near {Wording.Frequency(match.Angle / timeStep)}.{(enough < 1 ? accept : " If it jumps there, smooth the jump.")}{Explain(match)}{Advice}");
    }

    /// <summary>More about a match that has failed, as sentences with a space before each.</summary>
    protected virtual string Explain(Match failed) => "";
}
