using KernelGen.Compiler;

namespace KernelGen.Tool.Fitting;

/// <summary>What <c>--model</c> chooses. Its word is the name in lower case.</summary>
internal enum ModelKind
{
    Ar,
    Ou,
    Delta,
    Step,
    Exponential,
    Sensor,
}

/// <summary>What to fit. The order and the method are those of a recurrence.</summary>
internal sealed record FitRequest(ModelKind Kind, int? Order = null, FitMethod Method = FitMethod.Burg)
{
    /// <summary>Whether the emitted class gets the distribution of the data.</summary>
    public bool KeepsDistribution { get; init; }

    /// <summary>Whether a straight line is taken out of the data first.</summary>
    public bool Detrends { get; init; }

    /// <summary>The periods whose mean cycles are taken out with it.</summary>
    public EquatableArray<Period> Cycles { get; init; }

    /// <summary>Whether the file has the time errors of a clock, whose fractional frequency is fitted.</summary>
    public bool IsOfTimeErrors { get; init; }

    public string Word => WordOf(Kind);

    public string MethodWord => Method == FitMethod.Burg ? "burg" : "yule-walker";

    public static string WordOf(ModelKind kind) => kind.ToString().ToLowerInvariant();
}
