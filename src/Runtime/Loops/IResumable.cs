namespace KernelGen.Loops;

/// <summary>A simulator that can be saved, restored and started from a history.</summary>
internal interface IResumable : IMemoryProcess
{
    CompiledProcess Process { get; }

    Traits Traits { get; }

    /// <exception cref="ArgumentException">A value is not finite. Nothing has changed then.</exception>
    void Continue(ReadOnlySpan<double> history, long seed, long stream);

    PathState Capture();

    /// <summary>Takes over a state that has been checked against the process.</summary>
    void Resume(PathState state);
}

/// <summary>All that a simulator needs to go on, whatever its loop and host.</summary>
/// <param name="Values">The last values that it made, oldest first: at least the pending ones, and those that a step reads.</param>
/// <param name="Pending">How many of them it has not yet handed out.</param>
/// <param name="Position">How many values it has made since its buffer last slid. Only the rounding depends on this.</param>
/// <param name="Slots">The slots of the step, after the last value made.</param>
/// <param name="Noise">The words of the generators, after the last value made.</param>
internal sealed record PathState(double[] Values, int Pending, int Position, double[] Slots, ulong[] Noise)
{
    public const int MostPending = 1024;

    /// <summary>A simulator also keeps up to so many values before the pending ones, from which another model can go on.</summary>
    public const int WantedPast = 80;

    /// <summary>For a chain with pending values, the core before them.</summary>
    public double[]? EarlierCore { get; init; }

    public static ArgumentException DoesNotFit() =>
        Require.Refuse("saved", $"The saved state is damaged: its parts do not fit this process.");
}
