namespace KernelGen.Generator.Writing;

/// <summary>What a process is given by.</summary>
internal enum ProcessKind
{
    /// <summary>Damping and kernels.</summary>
    Linear,

    /// <summary>Damping, kernels and a response.</summary>
    Nonlinear,

    /// <summary>Correlations, spectra and noises.</summary>
    Prescribed,

    /// <summary>Those and a distribution.</summary>
    Distributed,
}

/// <summary>What it takes to write another part of the user's class. Names are escaped for C#.</summary>
/// <param name="Hash">Hexadecimal digits that stand for the full name.</param>
/// <param name="Namespace">Null for the global namespace.</param>
/// <param name="Headers">The declarations from the outermost type to the class, such as <c>partial class Outer&lt;T&gt;</c>.</param>
/// <param name="Name">The name of the class.</param>
/// <param name="IsStruct">Whether it is a struct, and not a class.</param>
/// <param name="Kind">Which members it gets.</param>
internal sealed record TypeShape(
    string Hash, string? Namespace, EquatableArray<string> Headers, string Name, bool IsStruct, ProcessKind Kind)
{
    /// <summary>Whether it gives frames of several channels.</summary>
    public bool HasChannels { get; init; }

    /// <summary>Whether it is a ref struct, which no span or array can hold.</summary>
    public bool IsRefStruct { get; init; }

    /// <summary>Whether another part can be written at all.</summary>
    public bool CanExtend { get; init; }

    /// <summary>Generated members that the type cannot be given.</summary>
    public EquatableArray<string> Taken { get; init; }

    /// <summary>The user's fields and properties of a struct that no initialiser sets, and its constructor therefore must.</summary>
    public EquatableArray<(string Name, bool IsPointer)> UnsetFields { get; init; }

    /// <summary>Whether it is a struct with fields of the user's, and no layout.</summary>
    public bool NeedsLayout { get; init; }

    /// <summary>How its own members name it, such as <c>Gust&lt;T&gt;</c>.</summary>
    public string NameWithParameters => Name + string.Concat(Headers[Headers.Count - 1].SkipWhile(letter => letter != '<'));

    /// <summary>The name of the generated file. File names ignore case and are limited in length, hence the hash.</summary>
    public string HintName =>
        $"{new string([.. Name.TrimStart('@').Take(60).Select(letter => letter < 128 ? letter : '_')])}.{Hash}.g.cs";
}
