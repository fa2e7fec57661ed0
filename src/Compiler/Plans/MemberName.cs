namespace KernelGen.Compiler;

/// <summary>The names of the generated members, which a process cannot have itself or give to a member of its own.</summary>
internal enum MemberName
{
    TimeStep,
    Next,
    Fill,
    Reset,
    Characteristic,
    Model,
    Discrete,
    Stepper,
    Ensemble,

    /// <summary>Only a struct has it.</summary>
    Advance,

    /// <summary>Only a process of several channels has it.</summary>
    Channels,
}
