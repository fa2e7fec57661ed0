namespace KernelGen.Tool.Fitting;

/// <summary>The attributes of a class that simulates a fit.</summary>
/// <param name="Model">The recurrence that they compile to.</param>
/// <param name="Summary">What it is, for its comment.</param>
/// <param name="TimeUnit">The unit of its time step, if that is known.</param>
internal sealed record Declaration(DiscreteModel Model, string Summary, string? TimeUnit)
{
    /// <summary>What follows the time step in <c>[MemoryProcess]</c>.</summary>
    public string Settings { get; init; } = "";

    /// <summary>The second attribute, given the name of the table's file.</summary>
    public Func<string, string>? Attribute { get; init; }

    /// <summary>The file that it reads: "correlation" or "spectrum", and the text.</summary>
    public (string Kind, string Text)? Table { get; init; }

    /// <summary>How the class falls short of the fit, if it does.</summary>
    public string? Warning { get; init; }
}
