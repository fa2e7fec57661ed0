namespace KernelGen.Tool.Output;

/// <summary>What is said wherever the damping and kernel of a recurrence are shown.</summary>
internal static class Notes
{
    public const string OnDamping = "it depends on the time step and on noise";

    public const string OnRecurrence =
        "damping, sigma and kernel are those of the recurrence: they depend on the time step and on noise.";
}
