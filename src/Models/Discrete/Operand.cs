namespace KernelGen.Discrete;

/// <summary>A number that a <see cref="Step"/> reads or writes.</summary>
internal abstract record Operand(string Name)
{
    /// <summary>A name for one channel's number. That of the first channel has no suffix.</summary>
    public static string NameOf(string name, int channel) => channel == 0 ? name : $"{name}Of{channel}";
}

/// <summary>A number that is carried from step to step.</summary>
/// <param name="Index">Its place in the state of a path.</param>
/// <param name="Name">Its name in generated code.</param>
/// <param name="Window">How many values it adds up, if it is a running sum.</param>
internal sealed record Slot(int Index, string Name, int? Window = null) : Operand(Name)
{
    public static readonly Slot Last = LastOf(0);

    /// <summary>Its new value, once that has been assigned. The slot itself stands for the old one throughout a step.</summary>
    public Local Updated => new($"{Name}Next");

    /// <summary>The newest value of a channel.</summary>
    public static Slot LastOf(int channel) => new(channel, NameOf("last", channel));
}

/// <summary>The value of a channel so many steps before the next.</summary>
internal sealed record Past(int Lag, int Channel = 0) : Operand("past");

/// <summary>What the runtime has worked out for a channel before the step: its noise, or its distant taps, or both.</summary>
internal sealed record Input(int Channel = 0) : Operand("input");

/// <summary>A number that lives for one step.</summary>
internal record Local(string Name) : Operand(Name);

/// <summary>The value that the step gives a channel.</summary>
internal sealed record Output(int Channel = 0) : Local(NameOf("next", Channel));

/// <summary>Factor·Operand.</summary>
internal readonly record struct Summand(double Factor, Operand Operand);

/// <summary>Target ← the sum of the terms, from first to last.</summary>
internal sealed record Assignment(Operand Target, Summand[] Terms);
