using System.Numerics;
using KernelGen.Ensembles;
using KernelGen.Noise;
using MathNet.Numerics.Distributions;

namespace KernelGen.Tests;

/// <summary>Statistical limits are 4.5 standard errors: a false alarm in 150,000 comparisons.</summary>
public class NoiseTests
{
    private const double Limit = 4.5;

    [Fact]
    public void MomentsAndTailsAreNormal()
    {
        const int Chunk = 4096, Chunks = 25_000;
        const double Count = (double)Chunk * Chunks;
        NormalSource noise = Source(1, 0);
        double[] values = new double[Chunk], limits = [3, 4, 4.5, 5];
        double m1 = 0, m2 = 0, m3 = 0, m4 = 0;
        List<double> far = [];
        for (int i = 0; i < Chunks; i++)
        {
            noise.Fill(new(ref values[0]), Chunk, 1);
            foreach (double x in values)
            {
                (m1, m2, m3, m4) = (m1 + x, m2 + x * x, m3 + x * x * x, m4 + x * x * x * x);
                if (Math.Abs(x) > 3)
                    far.Add(x);
            }
        }

        Close.Absolute(0, m1 / Count, Limit * Math.Sqrt(1 / Count));
        Close.Absolute(1, m2 / Count, Limit * Math.Sqrt(2 / Count));
        Close.Absolute(0, m3 / Count, Limit * Math.Sqrt(15 / Count));
        Close.Absolute(3, m4 / Count, Limit * Math.Sqrt(96 / Count));
        foreach (double limit in limits)
        {
            double expected = Count * Normal.CDF(0, 1, -limit);
            Close.Absolute(expected, far.Count(x => x > limit), Limit * Math.Sqrt(expected), $"above {limit}");
            Close.Absolute(expected, far.Count(x => x < -limit), Limit * Math.Sqrt(expected), $"below -{limit}");
        }
    }

    [Fact]
    public void OneStreamPassesKolmogorovSmirnov() => AssertNormal(Paths.Normals(Source(2, 0), 2_000_000));

    [Fact]
    public void TheFirstNumbersOfNeighbouringSeedsAndStreamsPassKolmogorovSmirnov() =>
        AssertNormal([.. Enumerable.Range(0, 90_000).Select(i => Paths.Normals(Source(i / 300, i % 300), 1)[0])]);

    [Fact]
    public void LanesAndPairsAreIndependent()
    {
        double[] x = Paths.Normals(Source(3, 0), 1_000_000);
        for (int lag = 1; lag <= 40; lag++)
            AssertUnrelated(x[..^lag], x[lag..]);
    }

    [Theory]
    [InlineData(1, 2, 2, 1)]
    [InlineData(0, 0, 0, 1)]
    [InlineData(0, 0, 1, 0)]
    [InlineData(0, 1, 1, 0)]
    [InlineData(1, 1, 2, 2)]
    [InlineData(0, 0, long.MinValue, long.MinValue)]
    [InlineData(-1, 0, 0, -1)]
    public void StreamsAreUnrelated(long seed, long stream, long otherSeed, long otherStream)
    {
        double[] x = Paths.Normals(Source(seed, stream), 200_000), y = Paths.Normals(Source(otherSeed, otherStream), 200_000);
        AssertUnrelated(x, y);
        Assert.Empty(x.Intersect(y));
    }

    [Fact]
    public void FineBinsPassChiSquareInEveryLane()
    {
        // Bins of 1/512 are about as narrow as the steps of the ziggurat, so a wrong layer or piece stands out.
        const int Bins = 4096, Chunks = 25_000;
        NormalSource noise = Source(5, 0);
        double[] values = new double[4096];
        int[][] counts = [.. Enumerable.Range(0, 8).Select(_ => new int[Bins])];
        for (int chunk = 0; chunk < Chunks; chunk++)
        {
            noise.Fill(new(ref values[0]), values.Length, 512);
            for (int i = 0; i < values.Length; i++)
                counts[i % 8][Math.Clamp((int)(values[i] + Bins / 2), 0, Bins - 1)]++;
        }

        static double Below(int edge) => edge == 0 ? 0 : edge == Bins ? 1 : Normal.CDF(0, 512, edge - Bins / 2);
        double[] shares = [.. Enumerable.Range(0, Bins).Select(bin => Below(bin + 1) - Below(bin))];
        Assert.All(counts, lane => ChiSquare.AssertFits(shares, lane));
        ChiSquare.AssertFits(shares, [.. Enumerable.Range(0, Bins).Select(bin => counts.Sum(lane => lane[bin]))]);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0, 4)]
    [InlineData(0, 8)]
    [InlineData(1, 0)]
    public void PairsAcrossLanesAndStreamsFillAGridEvenly(long otherStream, int lag)
    {
        const int Side = 64, Count = 1 << 20;
        double[] x = Paths.Normals(Source(6, 0), 2 * Count), y = Paths.Normals(Source(6, otherStream), 2 * Count + lag);
        static int Cell(double value) => (int)(Side * Normal.CDF(0, 1, value));
        int[] counts = new int[Side * Side];

        // No number is used twice, so that the pairs are independent.
        for (int i = 0; i < x.Length; i++)
        {
            if (i / Math.Max(1, lag) % 2 == 0)
                counts[Side * Cell(x[i]) + Cell(y[i + lag])]++;
        }

        ChiSquare.AssertFits([.. counts.Select(_ => 1.0 / counts.Length)], counts);
    }

    [Fact]
    public void TheBitsAreThoseOfXoshiro()
    {
        var generator = new NormalGenerator(1, 2, Purpose.Path, 3);
        ulong[] state = [generator.S0, generator.S1, generator.S2, generator.S3];
        for (int i = 0; i < 1000; i++)
            Assert.Equal(Next(state), generator.NextBits());
    }

    [Fact]
    public void CallsOfAnyLengthGiveTheNumbersOfNineScalarGenerators()
    {
        NormalGenerator[] generators =
            [.. Enumerable.Range(0, 9).Select(i => new NormalGenerator(7, 1, Purpose.Path, i))];
        NormalSource noise = Source(7, 1);
        for (int units = 0; units < 60; units++)
        {
            double[] values = new double[units * NormalSource.Unit + 1];
            noise.Fill(new(ref values[0]), values.Length - 1, 0.3);
            for (int i = 0; i < values.Length - 1; i++)
            {
                NormalGenerator copy = generators[i % 8];
                bool rare = generators[i % 8].NextBits() % Ziggurat.Layers >= Ziggurat.Rectangles;
                Assert.Equal(0.3 * (rare ? generators[8].NextOutsideRectangles() : copy.Next()), values[i]);
            }

            Assert.Equal(0, values[^1]);
        }
    }

    [Fact]
    public void EachPathOfAnEnsembleGetsTheNumbersOfItsOwnGenerator()
    {
        const int Width = 40;
        var noise = new EnsembleNoise(Width, 0.3);
        var generators = new NormalGenerator[Width];
        for (int path = 0; path < Width; path++)
        {
            noise.Seed(path, 7, 100 + path);
            generators[path] = new(7, 100 + path, Purpose.EnsembleStep, 0);
        }

        for (int step = 0; step < 5000; step++)
        {
            SampleCursor values = noise.Next();
            for (int path = 0; path < Width; path++)
                Assert.Equal(0.3 * generators[path].Next(), values[path]);
        }
    }

    [Fact]
    public void ItsWordsAreAllThatASourceRemembers()
    {
        NormalSource noise = Source(8, 0), other = Source(9, 9);
        Paths.Normals(noise, 10_000);
        noise.Words.CopyTo(other.Words);
        Assert.Equal(Paths.Normals(noise, 10_000), Paths.Normals(other, 10_000));
    }

    private static ulong Next(ulong[] s)
    {
        ulong result = BitOperations.RotateLeft(s[0] + s[3], 23) + s[0], shifted = s[1] << 17;
        s[2] ^= s[0];
        s[3] ^= s[1];
        s[1] ^= s[2];
        s[0] ^= s[3];
        s[2] ^= shifted;
        s[3] = BitOperations.RotateLeft(s[3], 45);
        return result;
    }

    private static NormalSource Source(long seed, long stream)
    {
        var noise = new NormalSource();
        noise.Seed(seed, stream, Purpose.Path);
        return noise;
    }

    // √n·D passes 2.2 in one sample of 8,000.
    private static void AssertNormal(double[] values)
    {
        Array.Sort(values);
        double distance = values.Select((x, i) => Math.Abs(Normal.CDF(0, 1, x) - (i + 0.5) / values.Length)).Max();
        Assert.InRange(distance * Math.Sqrt(values.Length), 0, 2.2);
    }

    private static void AssertUnrelated(double[] x, double[] y)
    {
        double values = 0, squares = 0;
        for (int i = 0; i < x.Length; i++)
        {
            values += x[i] * y[i];
            squares += (x[i] * x[i] - 1) * (y[i] * y[i] - 1) / 2;
        }

        Close.Absolute(0, values, Limit * Math.Sqrt(x.Length));
        Close.Absolute(0, squares, Limit * Math.Sqrt(x.Length));
    }
}
