using System.Numerics;
using KernelGen.Numerics;
using Microsoft.CodeAnalysis.CSharp;

namespace KernelGen.Tests;

/// <summary>Copies of one process, as classes, as structs and at run time.</summary>
public class CopiesTests
{
    private const string Ou = "[MemoryProcess(0.1, Channels = 3, Damping = 2, Variance = 4)]";

    private static readonly double[] Matrix = [1, 0.5, -0.25, 0.5, 1, 0.5, -0.25, 0.5, 1];

    private delegate void Advance(double elapsed, Span<double> frame);

    [Theory]
    [InlineData("Values = new[] { 1, 0.5, -0.25, 0.5, 1, 0.5, -0.25, 0.5, 1 }", null)]
    [InlineData("Function = nameof(R)", null)]
    [InlineData("File = \"r.csv\"", "1,0.5,-0.25\n0.5,1,0.5\n-0.25,0.5,1\n")]
    [InlineData("File = \"r.csv\"", ",a,b,c\na,1.0,0.5,-0.25\nb,0.5,1.0,0.5\nc,-0.25,0.5,1.0\n")]
    [InlineData("File = \"r.csv\"", ",0,1,2\n0,1.0,0.5,-0.25\n1,0.5,1.0,0.5\n2,-0.25,0.5,1.0\n")]
    [InlineData("File = \"r.csv\"", "0,1,2\n1.0,0.5,-0.25\n0.5,1.0,0.5\n-0.25,0.5,1.0\n")]
    [InlineData("File = \"r.csv\"", "\"x\" \"y\" \"z\"\n\"x\" 1 0.5 -0.25\n\"y\" 0.5 1 0.5\n\"z\" -0.25 0.5 1\n")]
    [InlineData("File = \"r.csv\"", "# correlation\r\n1;0,5;-0,25\r\n0,5;1;0,5\r\n-0,25;0,5;1\r\n")]
    public void TheCovarianceIsTheMatrixTimesThatOfOneChannel(string source, string? file)
    {
        MultichannelModel model = TestProject.Of($"{Ou}[ChannelCorrelation({source})]", "static double R(int i, int j) => Math.Abs(i - j) == 1 ? 0.5 : -0.25;")
            .WithFile("/app/r.csv", file).Run().Class().Channels;
        Close.All(Expected(3), model.Covariance(-3).Entries(), 1e-12);
    }

    // The matrix has rank 2, so rounding gives it negative eigenvalues.
    [Theory]
    [InlineData("")]
    [InlineData("[Channel(0, Sigma = 1)]")]
    public void AMatrixMayBeRoundedToSinglePrecision(string network)
    {
        double[,] rounded = Matrices.Of(6, 6, (i, j) => (float)Math.Cos(i - j) * (i >= j ? 0.99999994f : 1));
        string attributes = $"[MemoryProcess(0.1, Channels = 6, Damping = 0.5), ChannelCorrelation(Values = new[] {{ {Declare.Numbers(rounded.Entries())} }})]{network}";
        Close.All(rounded.Entries(), TestProject.Of(attributes).Run().Class().Channels.Covariance(0).Entries(), 1e-6);
        Close.All(rounded.Entries(), MultichannelModel.Correlated(new MemoryModel(damping: 0.5, sigma: 1).Discretize(0.1), rounded).Covariance(0).Entries(), 1e-6);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TheFirstFramesHaveIt(bool isStruct)
    {
        string attributes = $"{Ou}[ChannelCorrelation(Values = new[] {{ {Declare.Numbers(Matrix)} }})]";
        GeneratedClass process = (isStruct ? OfStruct(attributes) : TestProject.Of(attributes)).Run().Class();
        Frames.StartWith(process.NewChannels(0), [0, 1, 4], Expected);
        Assert.InRange((process.Characteristic(new(1, 2)) - Complex.Pow(new(-1, 2), 3)).Magnitude, 0, 1e-13);
        Assert.Equal(0, process.Characteristic(2));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(7)]
    [InlineData(8)]
    [InlineData(9)]
    [InlineData(133)]
    [InlineData(256)]
    public void TheFramesAreIndependentOnesTimesAFactorOfTheMatrix(int size)
    {
        DiscreteModel one = new MemoryModel(1, 1, MemoryKernel.Step(1, 1)).Discretize(0.1);
        double[,] correlation = Matrices.Of(size, size, (i, j) => Math.Pow(-0.95, Math.Abs(i - j))), factor = correlation.Cholesky()!;
        double[] plain = MultichannelModel.Correlated(one, Matrices.Identity(size)).CreateSimulator(1).Take(300);
        Paths.Agree(Matrices.ByRows(300, plain).Times(factor.Transposed()).Entries(), MultichannelModel.Correlated(one, correlation).CreateSimulator(1).Take(300));
    }

    [Fact]
    public void ASingularMatrixGivesExactRelations()
    {
        double[] opposite = TestProject.Of("[MemoryProcess(0.1, Channels = 2, Damping = 1), ChannelCorrelation(-1)]").Run().Class().NewChannels(1).Take(100);
        Assert.All(opposite.Chunk(2), frame => Assert.Equal(frame[0], -frame[1]));
        double[] balanced = TestProject.Of($"{Ou}[ChannelCorrelation(-0.5)]").Run().Class().NewChannels(1).Take(100);
        Assert.All(balanced.Chunk(3), frame => Close.Absolute(0, frame.Sum(), 1e-13));
    }

    [Fact]
    public void ChannelsAndStreamsDoNotShareTheirNoise()
    {
        MultichannelModel model = MultichannelModel.Correlated(new MemoryModel(1, 1).Discretize(1), Matrices.Identity(4));
        double[] firsts = [.. Enumerable.Range(0, 36).SelectMany(k => model.CreateSimulator(k / 6, k % 6).Take(1))];
        Assert.Equal(firsts, firsts.Distinct());
    }

    [Fact]
    public void AStructMovesOnByAnyTime()
    {
        GeneratedClass type = OfStruct($"{Ou}[ChannelCorrelation(0.5), StepKernel(1, 1)]").In(LanguageVersion.CSharp9).Run().Class();
        double[] frames = type.NewChannels(3, 4).Take(4), frame = new double[3];
        IMultichannelProcess process = type.NewChannels(3, 4);
        var advance = (Advance)Delegate.CreateDelegate(typeof(Advance), process, "Advance");
        Assert.Throws<ArgumentException>(() => advance(0.1, new double[2]));
        Assert.Throws<ArgumentException>(() => process.Fill(new double[4]));
        Assert.Throws<ArgumentOutOfRangeException>(() => advance(-1, frame));
        advance(0.125, frame);
        Close.All([.. Enumerable.Range(0, 3).Select(i => 0.75 * frames[3 + i] + 0.25 * frames[6 + i])], frame, 1e-13);
        process.Next(frame);
        Assert.Equal(frames[6..9], frame);
        Assert.Equal(0, Paths.Allocation(() => advance(1, frame)));
    }

    [Theory]
    [InlineData(new[] { 1, 0.5, 0.4, 1 }, 2, "symmetric")]
    [InlineData(new[] { 2, 0.5, 0.5, 1 }, 2, "If these are covariances")]
    [InlineData(new[] { 1, double.NaN, double.NaN, 1 }, 2, "NaN")]
    [InlineData(new[] { 1, 0.9, -0.9, 0.9, 1, 0.9, -0.9, 0.9, 1 }, 3, "factor of 0.555555 or less")]
    [InlineData(new[] { 1.0, 0 }, 1, "1 by 2")]
    public void ABadMatrixIsRefusedAtRunTime(double[] entries, int rows, string cause) => Assert.Contains(
        cause, Assert.Throws<ArgumentException>(() => MultichannelModel.Correlated(new MemoryModel(1, 1).Discretize(1), Matrices.ByRows(rows, entries))).Message);

    private static double[] Expected(int lag) => [.. Matrix.Select(entry => 4 * entry * Math.Exp(-0.2 * lag))];

    private static TestProject OfStruct(string attributes) => new($"{attributes} partial struct P : IMultichannelProcess {{ }}");
}
