using KernelGen.CodeFixes;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;

namespace KernelGen.Tests;

public class CodeFixTests
{
    [Theory]
    [InlineData("[MemoryProcess(1, Damping = 1)]\n// why\n  class P;", "[MemoryProcess(1, Damping = 1)]\n// why\n  partial class P;")]
    [InlineData("[MemoryProcess(1, Damping = 1)] internal sealed class P;", "[MemoryProcess(1, Damping = 1)] internal sealed partial class P;")]
    [InlineData("record struct O { [MemoryProcess(1, Damping = 1)] partial class P; }", "partial record struct O { [MemoryProcess(1, Damping = 1)] partial class P; }")]
    public async Task AddsPartial(string source, string expected) =>
        Assert.Equal(expected, await Fix(new AddPartialFix(), source));

    [Theory]
    [InlineData("  // why\r\n  [StepKernel(1, 1)]\r\n  partial class P;", "  // why\r\n  [MemoryProcess(timeStep: 0.01)]\r\n  [StepKernel(1, 1)]\r\n  partial class P;")]
    [InlineData("[KernelGen.StepKernel(1, 1)] partial class P;", "[KernelGen.MemoryProcess(timeStep: 0.01)]\n[KernelGen.StepKernel(1, 1)] partial class P;")]
    public async Task AddsTheMarker(string source, string expected) =>
        Assert.Equal(expected, await Fix(new AddMemoryProcessFix(), source));

    [Theory]
    [InlineData("[MemoryProcess(timeStep: 1.0 / 4), StepKernel(4, 1)] partial class P;")]
    [InlineData("[MemoryProcess(timeStep: 0.1, Damping = 30, Scheme = Scheme.Euler)] partial class P;")]
    public async Task AppliesATimeStepThatWorks(string source) =>
        Assert.Matches(@"^\[MemoryProcess\(timeStep: 0\.0\d+[,)]", await Fix(new ApplyTimeStepFix(), source));

    // The fixed source, which must build without a word.
    private static async Task<string> Fix(CodeFixProvider provider, string source)
    {
        Diagnostic diagnostic = Assert.Single(new TestProject(source).Run().Reported);
        Assert.Contains(diagnostic.Id, provider.FixableDiagnosticIds);
        using var workspace = new AdhocWorkspace();
        Document document = workspace.AddProject("App", LanguageNames.CSharp).AddDocument("File0.cs", source);
        List<CodeAction> actions = [];
        await provider.RegisterCodeFixesAsync(new(document, diagnostic, (action, _) => actions.Add(action), default));

        var change = (ApplyChangesOperation)Assert.Single(await Assert.Single(actions).GetOperationsAsync(default));
        string result = (await change.ChangedSolution.GetDocument(document.Id)!.GetTextAsync()).ToString();
        new TestProject(result).Run().Clean();
        return result;
    }
}
