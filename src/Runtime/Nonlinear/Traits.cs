namespace KernelGen.Nonlinear;

/// <summary>A simulator that is more than its recurrence.</summary>
internal interface IHasTraits
{
    Traits Traits { get; }
}

/// <summary>The numbers are part of the saved format.</summary>
internal enum TraitKind
{
    None = 0,
    Distribution = 1,
    Response = 2,
}

/// <summary>What a saved state must know of a process besides its recurrence.</summary>
internal sealed record Traits(TraitKind Kind, double[] Numbers)
{
    public static readonly Traits None = new(TraitKind.None, []);

    /// <summary>The first thing in which those of another process differ, or null if they are the same.</summary>
    public string? Difference(Traits other)
    {
        bool isDistribution = Kind == TraitKind.Distribution || other.Kind == TraitKind.Distribution;
        if (Kind != other.Kind || Numbers.Length != other.Numbers.Length)
            return isDistribution ? "distribution" : "response";

        // Another release may tabulate a quantile function a little differently.
        double Allowed(double number) => isDistribution ? 1e-5 * (Numbers.Max() - Numbers.Min()) : 1e-12 * Math.Abs(number);
        return Numbers.Zip(other.Numbers, (x, y) => Math.Abs(x - y) <= Allowed(x)).All(near => near) ? null
            : isDistribution ? "distribution" : "damping or memory";
    }
}
