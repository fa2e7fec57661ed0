namespace KernelGen.Compiler;

/// <summary>
/// Where something was written, as an index into a list that the front end keeps. Unlike a position, it stays the same
/// while a file is edited around it. The default is the process as a whole.
/// </summary>
internal readonly record struct Site(int Index);

/// <summary>An error or a warning, as data.</summary>
/// <param name="Rule">Its kind.</param>
/// <param name="Site">What it points at.</param>
/// <param name="Message">The whole message, in the wording of the front end.</param>
/// <param name="TimeStep">A time step that was tried and mends it.</param>
internal sealed record Problem(Rule Rule, Site Site, string Message, double? TimeStep = null)
{
    public static Problem Of(Rule rule, Site site, FormattableString message) =>
        new(rule, site, FormattableString.Invariant(message));

    /// <summary>The problem to report for any exception, since a generator must never throw.</summary>
    public static Problem Of(Exception exception) => exception.GetBaseException() switch
    {
        RefusalException refusal => refusal.Problem,
        var cause => Of(Rule.Unexpected, default, $"KernelGen failed on this process with {cause.GetType().Name}: {cause.Message}"),
    };
}

/// <summary>Ends the work on one process at its first error.</summary>
internal sealed class RefusalException(Problem problem) : Exception(problem.Message)
{
    public RefusalException(Rule rule, Site site, FormattableString message)
        : this(Problem.Of(rule, site, message))
    {
    }

    public Problem Problem { get; } = problem;

    /// <summary>Runs library code, and reports what it refuses under a rule.</summary>
    public static T Guard<T>(Rule rule, Site site, Func<T> call)
    {
        try
        {
            return call();
        }
        catch (Exception refusal) when (refusal.IsRefusal())
        {
            throw new RefusalException(new(rule, site, refusal.Reason()));
        }
    }
}
