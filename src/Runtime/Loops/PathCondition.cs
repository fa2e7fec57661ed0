namespace KernelGen.Loops;

/// <summary>Whether a simulator can make more samples.</summary>
internal enum PathCondition
{
    Unseeded,
    Running,
    Overflowed,
}

/// <summary>What a simulator throws when it cannot go on.</summary>
internal static class PathConditions
{
    public static void CheckRunning(this PathCondition condition)
    {
        if (condition != PathCondition.Running)
            throw condition == PathCondition.Overflowed ? Overflow() : Unseeded();
    }

    public static OverflowException Overflow() => new(
        "The process has grown past the largest double, as one that is not stationary may. Reset it or take fewer steps.");

    private static InvalidOperationException Unseeded() => new(
        "The process has no seed. A constructor of your own must chain to this(seed) or call Reset(seed).");
}
