namespace KernelGen.Fourier;

/// <summary>Which pass a butterfly is compiled for: the one next to the samples, or any other.</summary>
internal interface IPass
{
    static abstract bool IsOuter { get; }
}

internal readonly struct OuterPass : IPass
{
    public static bool IsOuter => true;
}

internal readonly struct InnerPass : IPass
{
    public static bool IsOuter => false;
}
