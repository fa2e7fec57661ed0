namespace KernelGen.Tool.Fitting;

/// <summary>A reason not to rely on a fit, other than that it parts from the data.</summary>
/// <param name="Reason">A clause for the verdict.</param>
/// <param name="Warning">The same at length, with advice.</param>
internal sealed record Doubt(string Reason, string Warning);
