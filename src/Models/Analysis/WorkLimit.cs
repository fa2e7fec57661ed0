namespace KernelGen.Analysis;

/// <summary>Bounds a search. It counts work and not time, so that every machine gives the same answer.</summary>
/// <param name="task">What is sought, for the message.</param>
/// <param name="units">The limit. A unit is about one complex exponential with its arithmetic.</param>
internal sealed class WorkLimit(string task, double units)
{
    public double Units { get; set; } = units;

    public double Spent { get; private set; }

    public void Spend(double work)
    {
        Spent += work;
        if (Spent > Units)
            throw Failure("the model's rates and its depth of memory are too many orders of magnitude apart");
    }

    public InvalidOperationException Overflow() => Failure("the characteristic function overflows");

    public InvalidOperationException Unresolved() => Failure("the characteristic function is lost in rounding");

    private InvalidOperationException Failure(string cause) => new($"Cannot find {task}: {cause}.");
}
