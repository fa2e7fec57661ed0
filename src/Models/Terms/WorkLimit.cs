namespace KernelGen.Terms;

/// <summary>Bounds a search. It counts work and not time, so that every machine gives the same answer.</summary>
/// <param name="task">What is sought, for the message.</param>
/// <param name="cancellation">Looked at whenever work is counted.</param>
internal sealed class WorkLimit(string task, CancellationToken cancellation)
{
    /// <summary>The limit. A unit is about one complex exponential with its arithmetic.</summary>
    public double Units { get; set; }

    public CancellationToken Cancellation => cancellation;

    public double Spent { get; private set; }

    public void Spend(double work)
    {
        cancellation.ThrowIfCancellationRequested();
        Spent += work;
        if (Spent > Units)
            throw Failure("the model's rates and its depth of memory are too many orders of magnitude apart");
    }

    public InvalidOperationException Overflow() => Failure("the characteristic function overflows");

    public InvalidOperationException Unresolved() => Failure("the characteristic function is lost in rounding");

    private InvalidOperationException Failure(string cause) => Require.NoAnswer($"Cannot find {task}: {cause}.");
}
