namespace KernelGen.Generator.Writing;

/// <summary>What the project that is being compiled can take.</summary>
/// <param name="Language">The major version of C#.</param>
/// <param name="HasVectors">Whether it targets .NET 8 or later, where the runtime has its vector back end.</param>
/// <param name="HidesRuntime">Whether it is a library whose users will not get KernelGen's runtime.</param>
/// <param name="Optimizes">Whether its code is optimised, as that of a Debug build is not.</param>
internal sealed record Host(int Language, bool HasVectors, bool HidesRuntime, bool Optimizes)
{
    public const int OldestLanguage = 9;

    /// <summary>Vector loops call static abstract members, which came with C# 11.</summary>
    public bool HasVectorLoops => HasVectors && Language >= 11;

    /// <summary>The modifier of a type that only its own file needs.</summary>
    public string Local => Language >= 11 ? "file" : "internal";
}
