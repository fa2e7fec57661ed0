namespace KernelGen.Benchmarks.Embedded;

/// <summary>The process of <see cref="Gust"/> as people write it by hand: <see cref="Random"/> and Box–Muller.</summary>
internal sealed class PlainGusts
{
    private static readonly double Decay = Math.Exp(-0.25 * 0.02), Innovation = 1.5 * Math.Sqrt(1 - Decay * Decay);

    // Without a seed, .NET uses its fastest generator.
    private readonly Random _random = new();

    /// <summary>Moves each of many values on by one step.</summary>
    public void Step(double[] values)
    {
        for (int i = 0; i < values.Length; i++)
            values[i] = Decay * values[i] + Innovation * Normal();
    }

    /// <summary>Writes one path.</summary>
    public void Fill(double[] path)
    {
        double value = path[path.Length - 1];
        for (int i = 0; i < path.Length; i++)
            path[i] = value = Decay * value + Innovation * Normal();
    }

    private double Normal() => Math.Sqrt(-2 * Math.Log(1 - _random.NextDouble())) * Math.Cos(2 * Math.PI * _random.NextDouble());
}
