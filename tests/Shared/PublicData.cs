namespace KernelGen.Tests;

/// <summary>Published data sets. They are not ours to distribute, so they lie beside the checkout or are absent.</summary>
internal static class PublicData
{
    private static readonly string Folder = Repository.PathOf("..", "shared", "data");

    public static string? SkipReason => Directory.Exists(Folder) ? null : "The public data sets are absent.";

    public static string PathOf(string file) => Path.Combine(Folder, file);
}

/// <summary>A fact that is reported as skipped without <see cref="PublicData"/>.</summary>
internal sealed class PublicDataFactAttribute : FactAttribute
{
    public PublicDataFactAttribute() => Skip = PublicData.SkipReason;
}

/// <summary>A theory that is reported as skipped without <see cref="PublicData"/>.</summary>
internal sealed class PublicDataTheoryAttribute : TheoryAttribute
{
    public PublicDataTheoryAttribute() => Skip = PublicData.SkipReason;
}
