namespace KernelGen.Messages;

/// <summary>
/// How a front end spells the settings that a message names. A setting is known by its name in the attributes, such as
/// <c>WhiteNoise</c> or <c>[StepKernel]</c>.
/// </summary>
/// <param name="Name">The front end's own name for a setting.</param>
/// <param name="Assignment">What stands between a setting and its value.</param>
internal sealed record Wording(Func<string, string> Name, string Assignment)
{
    public static readonly Wording Attributes = new(setting => setting, " = ");

    /// <summary>The named arguments of a method.</summary>
    public static readonly Wording Arguments = new(setting => setting.ToLowerInvariant(), ": ");

    /// <summary>An angular frequency with its symbol, in the unit in which the user gave the spectrum.</summary>
    public Func<double, string> Frequency { get; init; } = omega => $"ω = {Text.Round(omega, 4)}";

    /// <summary>What the user types to give a setting this value.</summary>
    public string Set(string setting, string value) => Name(setting) + Assignment + value;
}
