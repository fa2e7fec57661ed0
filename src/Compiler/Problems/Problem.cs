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

    public static void Refuse(Rule rule, Site site, FormattableString message) => throw new RefusalException(rule, site, message);

    /// <summary>Refuses a setting that is at odds with another, if it was written anywhere.</summary>
    public static void Forbid(Site? site, FormattableString message)
    {
        if (site is { } given)
            Refuse(Rule.Contradiction, given, message);
    }

    /// <summary>Runs library code, and reports what it refuses under a rule. <paramref name="explain"/> makes the message from the reason.</summary>
    public static T Guard<T>(Rule rule, Site site, Func<T> call, Func<string, string>? explain = null)
    {
        try
        {
            return call();
        }
        catch (Exception refusal) when (refusal.IsRefusal())
        {
            throw new RefusalException(new(rule, site, explain?.Invoke(refusal.Reason()) ?? refusal.Reason()));
        }
    }
}
