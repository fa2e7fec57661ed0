using Microsoft.CodeAnalysis.CSharp;

namespace KernelGen.Tests;

/// <summary>What Unity asks: its own names for tables, absolute paths without a project folder, and no exceptions in a player.</summary>
public class UnityTests
{
    private const string Table = "t,c\n0,1\n1,0.5\n2,0.25";

    [Theory]
    [InlineData("c.csv", "/game/Assets/Scripts/c")]
    [InlineData("Assets/Data/c.csv", "/game/Assets/Data/c")]
    [InlineData("Wind.correlation.csv", "/game/Assets/Scripts/Wind_correlation")]
    [InlineData("Wind.correlation.csv", "/game/Assets/Scripts/Wind.correlation")]
    public void ATableIsFoundUnderTheNameOfItsAsset(string file, string asset) => Close.All(
        [1, 0.5], Reading(file).WithFile(asset + ".KernelGen.Generator.additionalfile", Table).Run().Class("P", "KG019").Discrete.Autocovariance(1), 1e-14);

    [Fact]
    public void TheAdviceNamesAnAssetWithoutADot() => Assert.Contains(
        "name the asset Data/Wind_correlation.KernelGen.Generator.additionalfile",
        Assert.Single(Reading("Data/Wind.correlation.csv").Run().Reported).GetMessage(null));

    [Theory]
    [InlineData("c.csv", "/game/Assets/Data/c", "Data/c.csv")]
    [InlineData("Tables/c.csv", "/game/Assets/Scripts/c", "c.csv")]
    [InlineData("Tables/c.csv", "/game/Packages/Wind/c", "Packages/Wind/c.csv")]
    public void AnAssetInAnotherFolderGetsAdviceThatWorks(string file, string asset, string advised)
    {
        GeneratorRun With(string name) => Reading(name).WithFile(asset + ".KernelGen.Generator.additionalfile", Table).Run();
        Assert.Contains($"Set File = \"{advised}\".", Assert.Single(With(file).Reported).GetMessage(null));
        Close.Absolute(1, With(advised).Class("P", "KG019").Discrete.Variance, 1e-14);
    }

    [Theory]
    [InlineData("UNITY_5_3_OR_NEWER ENABLE_UNITY_COLLECTIONS_CHECKS", true)]
    [InlineData("UNITY_5_3_OR_NEWER", false)]
    [InlineData("", true)]
    public void AStructThrowsExceptInAPlayer(string symbols, bool throws)
    {
        const string Misuses = """
            public static Func<double>[] Misuses => new Func<double>[]
            {
                () => default(P).Next(), () => default(P).Advance(1), () => new P(1).Advance(double.NaN), () => new P(1).Advance(1e4),
            };
            """;
        TestProject project = TestProject.OfStruct("[MemoryProcess(0.1, Damping = -5, AllowNonStationary = true)]", Misuses).In(LanguageVersion.CSharp9);
        project = project with { Symbols = symbols.Split(' ', StringSplitOptions.RemoveEmptyEntries) };
        var misuses = (Func<double>[])project.Run().Class().Type.GetProperty("Misuses")!.GetValue(null)!;
        Assert.All(misuses, misuse => Assert.True(throws ? Record.Exception(() => misuse()) is SystemException : !double.IsFinite(misuse())));
    }

    private static TestProject Reading(string file) => new()
    {
        Sources = [("/game/Assets/Scripts/P.cs", $"[MemoryProcess(1), PrescribedCorrelation(File = \"{file}\")] partial class P {{ }}")],
        Folder = null,
    };
}
