using System.Text.RegularExpressions;

namespace KernelGen.Tests;

/// <summary>Each fault in a declaration of several channels gives one diagnostic at its cause, and its advice works.</summary>
public class ChannelDiagnosticTests
{
    private const string Pair = "[MemoryProcess(0.1, Channels = 2, Damping = 1)]", Three = "[MemoryProcess(0.1, Channels = 3, Damping = 1)]";
    private const string Bare = "[MemoryProcess(0.1, Channels = 3)]", Noise = Bare + "[PowerLawNoise(1, 1, Depth = 10)]", Field = Noise + "[Coherence(Function = \"F\")]";
    private const string Matrix = Bare + "[PrescribedCorrelation(Function = \"F\", Depth = 1)]";
    private const string Coherence = "static double F(double w, int i, int j) => ";

    private const string User = """
        static class User
        {
            static double Use(IMultichannelProcess other)
            {
                other = new P(seed: 1, stream: 2);
                new P(1).Next(new double[other.Channels]);
                return P.Discrete.Covariance(0)[0, 0];
            }
        }
        """;

    /// <summary>The id, the text that it points at, part of its message, then the attributes and members of P.</summary>
    public static TheoryData<string, string, string, string, string> Faults => new()
    {
        { "KG003", "Channels", "named 'Channels'", Pair, "class Channels;" },
        { "KG006", "Channels = 0", "between 1 and 256", "[MemoryProcess(1, Channels = 0)]", "" },
        { "KG006", "Channels = 257", "between 1 and 256", "[MemoryProcess(1, Channels = 257)]", "" },
        { "KG006", "From = 2", "from 0 to 1, but is 2", Pair + "[DeltaKernel(1, 1, From = 2, To = 1)]", "" },
        { "KG006", "To = -1", "from 0 to 1, but is -1", Pair + "[TabulatedKernel(Values = [1, 0], From = 0, To = -1)]", "" },
        { "KG006", "2", "Channels count from 0", Pair + "[Channel(2)]", "" },
        { "KG006", "Sigma = -1", "not negative", Pair + "[Channel(1, Sigma = -1)]", "" },
        { "KG006", "double.NaN", "finite", Pair + "[ChannelCorrelation(double.NaN)]", "" },
        { "KG006", "Tolerance = 0", "relative error", Noise + "[Coherence(Function = \"F\", Tolerance = 0)]", Coherence + "0;" },
        { "KG006", "Depth = 0.1", "at least 4 time steps of 0.1", Bare + "[PowerLawNoise(1, 1, Depth = 0.1), Coherence(Function = \"F\")]", Coherence + "0;" },
        { "KG006", "Depth = 0.01", "time step", Bare + "[PrescribedCorrelation(Function = \"F\", Depth = 0.01)]", Coherence + "i == j ? 1 : 0;" },
        { "KG007", "From = 1", "Add To", Pair + "[StepKernel(1, 1, From = 1)]", "" },
        { "KG007", "Channel(1, Damping = 2)", "two [Channel]", Pair + "[Channel(1, Sigma = 2), Channel(1, Damping = 2)]", "" },
        { "KG007", "Variance = 1", "Set Sigma", "[MemoryProcess(0.1, Channels = 2, Damping = 1, Variance = 1), Channel(1, Damping = 2)]", "" },
        { "KG007", "Scheme = Scheme.Exact", "Remove Scheme", "[MemoryProcess(0.1, Channels = 2, Damping = 1, Scheme = Scheme.Exact), Channel(1, Damping = 2)]", "" },
        { "KG007", "Response = \"G\"", "only with one channel", "[MemoryProcess(0.1, Channels = 2, Response = \"G\"), StepKernel(1, 1)]", "static double G(double v) => v;" },
        { "KG007", "PrescribedDistribution(Values = [1, 2])", "only with one channel", Noise + "[PrescribedDistribution(Values = [1, 2])]", "" },
        { "KG007", "Channel(1, Sigma = 2)", "Function of ω and the channel", Noise + "[Channel(1, Sigma = 2)]", "" },
        { "KG007", "Tolerance = 0.01", "Remove Tolerance", Pair + "[TabulatedKernel(Values = [1, 0], From = 0, To = 1, Tolerance = 0.01)]", "" },
        { "KG007", "Values = [1]", "Keep one", Pair + "[ChannelCorrelation(0.5, Values = [1])]", "" },
        { "KG007", "Coherence(Function = \"F\")", "needs a prescribed spectrum", Pair + "[Coherence(Function = \"F\")]", Coherence + "0;" },
        { "KG007", "ChannelCorrelation(0.5)", "Remove [ChannelCorrelation]", Field + "[ChannelCorrelation(0.5)]", Coherence + "0;" },
        { "KG007", "ChannelCorrelation(0.5)", "fixes the whole process", Matrix + "[ChannelCorrelation(0.5)]", Coherence + "0;" },
        { "KG007", "Variance = 1", "spectra of their own", "[MemoryProcess(1, Channels = 2, Variance = 1), PrescribedSpectrum(Function = \"S\", Depth = 9)]", "static double S(double w, int i) => 1;" },
        { "KG008", "ChannelCorrelation", "one number for all pairs", Pair + "[ChannelCorrelation]", "" },
        { "KG008", "Coherence", "needs Function", Noise + "[Coherence]", "" },
        { "KG009", "Depth = 300", "Set Depth = 273,", Bare + "[PrescribedCorrelation(Function = \"F\", Depth = 300)]", Coherence + "0;" },
        { "KG009", "7000", "65,536", Pair + "[DeltaKernel(1, 7000, From = 0, To = 1)]", "" },
        { "KG010", "0.1", "overflows", Pair + "[Channel(1, Sigma = 1e200)]", "" },
        { "KG015", "File = \"two.csv\"", "3 rows of 3 numbers, but the file has 2 rows of 2", Three + "[ChannelCorrelation(File = \"two.csv\")]", "" },
        { "KG015", "File = \"half.csv\"", "(0, 2) is missing", Three + "[ChannelCorrelation(File = \"half.csv\")]", "" },
        { "KG015", "File = \"four.csv\"", "the lag and 9 columns", Bare + "[PrescribedCorrelation(File = \"four.csv\")]", "" },
        { "KG016", "Function = \"F\"", "F(double, int i, int j)", Field, "static double F(double w) => 0;" },
        { "KG016", "Function = \"F\"", "two overloads", Matrix, "static double F(double w) => 0;" + Coherence + "0;" },
        { "KG017", "Y[j]", "reads element 2 of an array that has 2", Field, "static readonly double[] Y = [0, 1];" + Coherence + "0 * Y[j];" },
        { "KG017", "Y[j]", "no static constructor", Field, "static readonly double[] Y = [0, 0, 0]; static P() => Y[1] = 1;" + Coherence + "Y[j];" },
        { "KG017", "Y[j]", "lists its numbers", Field, "static readonly double[] Y = new double[3];" + Coherence + "Y[j];" },
        { "KG017", "Y[j]", "static readonly", Field, "static double[] Y = [0, 0, 0];" + Coherence + "Y[j];" },
        { "KG018", "Function = \"F\"", "that of channel 1 is 0", Matrix, Coherence + "i == j && i != 1 ? 1 : 0;" },
        { "KG018", "Function = \"F\"", "C(0) must be symmetric", Matrix, Coherence + "Math.Exp(-w) * (i == j ? 1 : i < j ? 0.1 : 0.2);" },
        { "KG019", "Depth = 1", "Raise Depth", Matrix, Coherence + "i == j ? 1 / (1 + w) : 0;" },
        { "KG024", "PrescribedSpectrum(Function = \"S\", Depth = 10)", "channel 2 is 0", Bare + "[PrescribedSpectrum(Function = \"S\", Depth = 10)]", "static double S(double w, int i) => 2 - i;" },
        { "KG028", "-0.6", "between -0.5 and 1", Three + "[ChannelCorrelation(-0.6)]", "" },
        { "KG028", "Values = [1, 0, 0, 1]", "9 values", Three + "[ChannelCorrelation(Values = [1, 0, 0, 1])]", "" },
        { "KG028", "Values = [1, 0.5, 0.4, 1]", "symmetric", Pair + "[ChannelCorrelation(Values = [1, 0.5, 0.4, 1])]", "" },
        { "KG028", "Values = [1, 0, 0.4, 1]", "copy it to the other side", Pair + "[ChannelCorrelation(Values = [1, 0, 0.4, 1])]", "" },
        { "KG028", "Function = \"F\"", "between -1 and 1", Field, Coherence + "w;" },
        { "KG028", "Function = \"F\"", "absolute value", Field, Coherence + "0.5 * Math.Exp(0.01 * (i - j));" },
        { "KG028", "Function = \"F\"", "not positive semidefinite at ω = 3.0", Field, Coherence + "-0.9 * Math.Exp(-9 * (w - 3.05) * (w - 3.05));" },
    };

    public static TheoryData<string, string, string> StructFaults => new()
    {
        { "KG029", Pair + "[Channel(1, Damping = 2)]", "make this a class" },
        { "KG021", "[MemoryProcess(0.1, Channels = 100, Damping = 1)]", "100 channels and 1 step of memory" },
    };

    /// <summary>The id, a declaration with ‹a value›, and the pattern in the message that gives a value which mends it.</summary>
    public static TheoryData<string, string, string, string> Cures => new()
    {
        { "KG011", Pair + "[DeltaKernel(2 * ‹1›, 1, From = 0, To = 1), StepKernel(3 * ‹1›, 1, From = 1, To = 0)]", "", @"all kernels of up to (\S+)\." },
        { "KG011", "[MemoryProcess(0.01, Channels = 2, Damping = ‹0›), DeltaKernel(1, 1, From = 0, To = 1)]", "", @"had (\S+) more Damping" },
        { "KG011", "[MemoryProcess(0.01, Channels = 2, Damping = 1 + ‹0›), Channel(1, Damping = -2 + ‹0›)]", "", @"had (\S+) more Damping" },
        { "KG011", "[MemoryProcess(0.01, Channels = 3), Channel(0, Damping = 1), Channel(2, Damping = ‹0›), DeltaKernel(0.3, 1, From = 1, To = 1)]", "", @"Channel 2 has no Damping\..* that channel had (\S+) more" },
        { "KG012", "[MemoryProcess(‹0.5›, Channels = 2, Damping = 1, Scheme = Scheme.Euler), Channel(1, Damping = 5)]", "", @"A time step of (\S+) works" },
        { "KG012", "[MemoryProcess(‹0.5›, Channels = 2, Damping = 1, Scheme = Scheme.Euler), DeltaKernel(0.03, 0.01, From = 0, To = 1), DeltaKernel(-0.03, 0.01, From = 1, To = 0)]", "", @"A time step of (\S+) works" },
        { "KG013", "[MemoryProcess(‹0.5›, Channels = 2, Damping = 1), DeltaKernel(0.5, 0.5, From = 1, To = 0), DeltaKernel(-1.5, 1.5, From = 0, To = 1)]", "", @"A time step of (\S+) keeps" },
        { "KG013", "[MemoryProcess(‹0.5›, Channels = 20, Damping = 1), DeltaKernel(0.5, 0.5, From = 4, To = 3), DeltaKernel(-1.5, 1.5, From = 3, To = 4)]", "", @"A time step of (\S+) keeps" },
        { "KG018", Bare + "[PrescribedCorrelation(Function = \"F\", Depth = 0.2, WhiteNoise = ‹0›)]", Coherence + "w > 0.25 ? double.NaN : i == j ? Math.Exp(-w) : w / 2;", @"from lag 1 .*WhiteNoise = (\S+) would" },
        { "KG024", Noise + "[Coherence(Function = \"F\", Tolerance = ‹0.01›)]", Coherence + "w < 5 ? 0.1 : 0;", @"jumps near ω = (?:4\.9|5).* Tolerance = (\S+)\.$" },
        { "KG024", Noise + "[Coherence(Function = \"F\", Tolerance = ‹0.01›)]", Coherence + "Math.Sin(30 * w) / (30 * w) * 0.5 + 0.02 * Math.Cos(30 * w);", @"turn too often.* Tolerance = (\S+)\.$" },
        { "KG028", Three + "[ChannelCorrelation(Function = \"R\")]", "static double R(int i, int j) => ‹1› * (i + j == 2 ? -0.9 : 0.8);", @"factor of (\S+) or less" },
        { "KG028", Field, Coherence + "‹1› * (Math.Abs(i - j) == 1 ? 0.9 / (1 + Math.Pow(w - 7, 2)) : 0);", @"factor of (\S+) or less" },
    };

    [Theory]
    [MemberData(nameof(Faults))]
    public void AFaultGivesOneDiagnosticAndNoCascade(string id, string at, string says, string attributes, string members)
    {
        GeneratorRun run = new TestProject($"{attributes} partial class P {{ {members} }}", User)
            .WithFile("/app/two.csv", "1 0\n0 1").WithFile("/app/half.csv", "1,,\n0.5,1,\n,0.5,1").WithFile("/app/four.csv", "t,a,b,c,d\n0,1,0,0,1\n0.1,0,0,0,0").Run();
        Assert.Contains(says, Only(id, at, run));
    }

    [Theory]
    [MemberData(nameof(Cures))]
    public void TheAdviceWorks(string id, string attributes, string members, string pattern)
    {
        GeneratorRun With(string value) => TestProject.Of(Regex.Replace(attributes, "‹(.*?)›", value), Regex.Replace(members, "‹(.*?)›", value)).Run();
        string message = Only(id, null, With("$1"));
        Assert.Matches(pattern, message);

        // At the very limit of stationarity, any time step is a coarse one.
        With(Regex.Match(message, pattern).Groups[1].Value).Clean(id == "KG011" ? ["KG013"] : []);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void ANetworkWhoseStepCannotBeHalvedIsStillChecked()
    {
        // The delay has 40,000 steps, and may have 65,536.
        GeneratorRun With(string damping, string delay) =>
            TestProject.Of($"[MemoryProcess(0.5, Channels = 2, Damping = {damping}), Channel(1, Sigma = 0), DeltaKernel(1, {delay}, From = 0, To = 1)]").Run();

        Assert.Contains("probably puts the correlations off", Only("KG013", "0.5", With("3", "20000")));
        Assert.Contains("keeps them within 1%", Only("KG013", "0.5", With("3", "20")));
        With("0.1", "20000").Clean();
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void AStepThatCannotBeHalvedAgainIsStillAdvised()
    {
        GeneratorRun With(string step) => TestProject.Of(
            $"[MemoryProcess({step}, Channels = 2, Damping = 1), DeltaKernel(1.2, 0.6, From = 0, To = 1), DeltaKernel(-0.6, 0.6, From = 1, To = 0), DeltaKernel(120, 6000, From = 0, To = 1)]").Run();

        Assert.Contains("A time step of 0.1 keeps", Only("KG013", "0.2", With("0.2")));
        With("0.1").Clean();
    }

    [Theory]
    [InlineData("[DeltaKernel(0.1, 1, From = 0, To = 1)]", "From = 0")]
    [InlineData("[Channel(0)]", "Channel(0)")]
    [InlineData("[ChannelCorrelation(0.5)]", "ChannelCorrelation(0.5)")]
    public void OneChannelIsAnOrdinaryProcess(string attribute, string at)
    {
        const string One = "[MemoryProcess(0.1, Channels = 1, Damping = 1)]";
        Assert.Equal(TestProject.Of("[MemoryProcess(0.1, Damping = 1)]").Run().Source, TestProject.Of(One).Run().Source);
        Assert.Contains("Set Channels to 2 or more", Only("KG007", at, TestProject.Of(One + attribute).Run()));
    }

    [Theory]
    [MemberData(nameof(StructFaults))]
    public void AStructHasOnlyAFewCopies(string id, string attributes, string says) =>
        Assert.Contains(says, Only(id, "P", new TestProject($"{attributes} partial struct P {{ static void Use() => new P(1).Advance(1, new double[2]); }}").Run()));

    [Theory]
    [InlineData("new P.Stepper().Step(1)")]
    [InlineData("new P.Ensemble(8, 1).Step()")]
    public void WhatOnlyOneChannelHasSaysSo(string use) =>
        Assert.Contains("works only with one channel", Assert.Single(TestProject.Of(Pair, $"static void Use() => {use};").Run().FromCompiler).GetMessage(null));

    private static string Only(string id, string? at, GeneratorRun run)
    {
        Assert.Empty(run.FromCompiler);
        Diagnostic only = Assert.Single(run.Reported);
        Assert.True(only.Id == id, only.ToString());
        Assert.Equal(at ?? GeneratorRun.TextAt(only), GeneratorRun.TextAt(only));
        return only.GetMessage(null);
    }
}
