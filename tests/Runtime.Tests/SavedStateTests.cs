namespace KernelGen.Tests;

/// <summary>The bytes of a saved state, and what is refused.</summary>
public class SavedStateTests
{
    [Fact]
    public void RandomModelsGoOnBitForBit() => Gen.Select(RandomModels.Stationary, Gen.Int[0, 5000]).ForAll(100, drawn =>
    {
        (DiscreteModel model, int moment) = drawn;
        IMemoryProcess original = model.CreateSimulator(1), restored = model.CreateSimulator(2);
        original.Take(moment);
        restored.Restore(original.Save());
        Assert.Equal(original.Take(2500), restored.Take(2500));
    });

    /// <summary>The file is never written again. Its samples are those that the process gave after it was saved.</summary>
    [Fact]
    public void AStateOfFormat1GoesOnAsItDid()
    {
        string[] lines = File.ReadAllLines(Repository.PathOf("tests", "Runtime.Tests", "state-format-1.txt"));
        IMemoryProcess process = Model().CreateSimulator(0);
        process.Restore(Convert.FromBase64String(lines[0]));
        double[] expected = [.. lines[1..].Select(line => double.Parse(line, System.Globalization.CultureInfo.InvariantCulture))];
        Close.All(expected, [.. process.Take(100 * expected.Length).Where((_, n) => n % 100 == 0)], 1e-12);
    }

    [Fact]
    public void EveryCutOrChangedStateIsRefusedAndChangesNothing()
    {
        IMemoryProcess source = Model().CreateSimulator(1), process = Model().CreateSimulator(2);
        source.Take(250);
        byte[] saved = source.Save();
        for (int i = 0; i < saved.Length; i++)
        {
            byte[] changed = [.. saved];
            changed[i] ^= (byte)(1 << (i % 8));
            Assert.Throws<ArgumentException>(() => process.Restore(changed));
            Assert.Throws<ArgumentException>(() => process.Restore(saved.AsSpan(0, i)));
        }

        Assert.Throws<ArgumentException>(() => process.Restore([.. saved, 0]));
        Assert.Equal(Model().CreateSimulator(2).Take(500), process.Take(500));
    }

    [Fact]
    public void AModelIsKnownToAToleranceAndNotByItsBits()
    {
        byte[] saved = Model().CreateSimulator(1).Save();
        Model(damping: 1 + 1e-13, sigma: 1 - 1e-13).CreateSimulator(2).Restore(saved);

        string Refusal(DiscreteModel other) => Assert.Throws<ArgumentException>(() => other.CreateSimulator(2).Restore(saved)).Message;
        Assert.Contains("damping or memory differs", Refusal(Model(damping: 1.0001)));
        Assert.Contains("damping or memory differs", Refusal(Model(delay: 1.2501)));
        Assert.Contains("amount of noise differs", Refusal(Model(sigma: 1.0001)));
        Assert.Contains("time step differs", Refusal(Model(timeStep: 0.05)));
    }

    [Fact]
    public void ABadHistoryIsRefusedAndChangesNothing()
    {
        IMemoryProcess process = Model().CreateSimulator(1);
        Assert.Contains("history[1]", Assert.Throws<ArgumentException>(() => process.Continue([0, double.NaN], 2)).Message);
        Assert.Equal(Model().CreateSimulator(1).Take(500), process.Take(500));
    }

    [Fact]
    public void AProcessOfTheUsersOwnGivesFloatsButCannotBeSaved()
    {
        var process = new Constant(0.1);
        float[] samples = new float[37];
        process.Fill(samples);
        Assert.All(samples, sample => Assert.Equal(0.1f, sample));
        Assert.Throws<OverflowException>(() => new Constant(1e39).Fill(samples));
        Assert.Throws<NotSupportedException>(process.Save);
        Assert.Throws<NotSupportedException>(() => process.Restore([]));
        Assert.Throws<NotSupportedException>(() => process.Continue([], 1));
    }

    private static DiscreteModel Model(double damping = 1, double sigma = 1, double delay = 1.25, double timeStep = 0.1) =>
        new MemoryModel(damping, sigma, MemoryKernel.Delta(0.5, delay), MemoryKernel.Step(1, 0.6), MemoryKernel.Exponential(2, 1, 3))
            .Discretize(timeStep);

    private sealed class Constant(double value) : IMemoryProcess
    {
        public double TimeStep => 1;

        public double Next() => value;

        public void Fill(Span<double> destination) => destination.Fill(value);

        public void Reset(long seed, long stream = 0)
        {
        }
    }
}
