using System.Collections.Immutable;
using System.Globalization;
using Microsoft.CodeAnalysis;

namespace KernelGen.Generator.Diagnostics;

/// <summary>A diagnostic that is not yet tied to a compilation.</summary>
/// <param name="Rule">One of <see cref="Rules"/>.</param>
/// <param name="Site">What it points at.</param>
/// <param name="Message">The whole message.</param>
/// <param name="TimeStep">A time step for the code fix to apply.</param>
internal sealed record Problem(DiagnosticDescriptor Rule, Site Site, string Message, double? TimeStep = null)
{
    public static Problem Of(DiagnosticDescriptor rule, Site site, FormattableString message) =>
        new(rule, site, FormattableString.Invariant(message));

    public Diagnostic ToDiagnostic(EquatableArray<Place> places, Compilation compilation)
    {
        ImmutableDictionary<string, string?> properties = ImmutableDictionary<string, string?>.Empty;
        if (TimeStep is double step)
            properties = properties.Add("timeStep", step.ToString("G15", CultureInfo.InvariantCulture));
        return Diagnostic.Create(Rule, places[Site.Index].In(compilation), properties, Message);
    }
}

/// <summary>Ends the work on one class at its first error.</summary>
internal sealed class RefusalException(Problem problem) : Exception(problem.Message)
{
    public RefusalException(DiagnosticDescriptor rule, Site site, FormattableString message)
        : this(Problem.Of(rule, site, message))
    {
    }

    public Problem Problem { get; } = problem;

    /// <summary>Runs library code, and reports what it refuses under a rule.</summary>
    public static T Guard<T>(DiagnosticDescriptor rule, Site site, Func<T> call)
    {
        try
        {
            return call();
        }
        catch (ArgumentException refusal)
        {
            throw new RefusalException(new(rule, site, refusal.Reason()));
        }
        catch (InvalidOperationException refusal)
        {
            throw new RefusalException(new(rule, site, refusal.Message));
        }
    }

    /// <summary>The problem to report for any exception: the generator itself must never throw.</summary>
    public static Problem ProblemOf(Exception exception) => exception is RefusalException refusal
        ? refusal.Problem
        : new(
            Rules.Unexpected,
            default,
            $"KernelGen failed on this class with {exception.GetType().Name}: {exception.Message}");
}
