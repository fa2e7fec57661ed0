namespace KernelGen.Discrete;

/// <summary>A number that a <see cref="Step"/> reads or writes.</summary>
internal abstract record Operand(string Name);

/// <summary>A number that is carried from step to step.</summary>
/// <param name="Index">Its place in the state of a path.</param>
/// <param name="Name">Its name in generated code.</param>
/// <param name="Window">How many values it adds up, if it is a running sum.</param>
internal sealed record Slot(int Index, string Name, int? Window = null) : Operand(Name)
{
    public static readonly Slot Last = new(0, "last");

    /// <summary>Its new value, once that has been assigned. The slot itself stands for the old one throughout a step.</summary>
    public Local Updated => new($"{Name}Next");
}

/// <summary>The value so many steps before the next.</summary>
internal sealed record Past(int Lag) : Operand("past");

/// <summary>A number that lives for one step.</summary>
internal sealed record Local(string Name) : Operand(Name)
{
    /// <summary>The value that the step gives.</summary>
    public static readonly Local Next = new("next");

    /// <summary>What the runtime has worked out for the step beforehand: its noise, or its distant taps, or both.</summary>
    public static readonly Local Input = new("input");
}

/// <summary>Factor·Operand.</summary>
internal readonly record struct Summand(double Factor, Operand Operand);

/// <summary>Target ← the sum of the terms, from first to last.</summary>
internal sealed record Assignment(Operand Target, Summand[] Terms);
