namespace KernelGen.Tests;

/// <summary>States of format 1 with a distribution and with a response. Never write the file again.</summary>
public class FrozenTraitsTests
{
    [Theory]
    [InlineData(0, "[MemoryProcess(1), PrescribedCorrelation(Values = [1, 0.2]), PrescribedDistribution(Function = nameof(F))]")]
    [InlineData(1, "[MemoryProcess(0.1, Damping = 1, Response = nameof(F)), StepKernel(1, 0.5), ExponentialKernel(1, 2)]")]
    public void AStoredStateGoesOnAsItDid(int line, string attributes)
    {
        IMemoryProcess process = TestProject.Of(attributes, "static double F(double x) => Math.Tanh(x);").Run().Class().New(0);
        string[] cells = File.ReadAllLines(Repository.PathOf("tests", "Generator.Tests", "state-format-1-traits.txt"))[line].Split(' ');

        process.Restore(Convert.FromBase64String(cells[0]));

        double[] expected = [.. cells.Skip(1).Select(cell => double.Parse(cell, System.Globalization.CultureInfo.InvariantCulture))];
        Close.All(expected, [.. process.Take(2000).Where((_, n) => n % 200 == 0)], 1e-6);
    }
}
