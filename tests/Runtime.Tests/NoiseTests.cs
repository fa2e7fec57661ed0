using System.Numerics;
using System.Runtime.InteropServices;
using KernelGen.Lanes;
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
    public void EveryWidthGivesXoshiroAndBoxMullerToRounding()
    {
        var random = new Random(4);
        for (int trial = 0; trial < 20_000; trial++)
        {
            ulong[] state = new ulong[32];
            random.NextBytes(MemoryMarshal.AsBytes(state.AsSpan()));

            // The first output is rotl(s0 + s3, 23) + s0: steer it to every size, down to the far end of the tail.
            state[24] = BitOperations.RotateRight((state[1] >> trial % 64) - state[0], 23) - state[0];
            double[] pair = Pair<Lanes128>([.. state]);
            Assert.Equal(pair, Pair<Lanes256>([.. state]));
            if (Block512.IsSupported)
                Assert.Equal(pair, Pair<Lanes512>([.. state]));

            double radius = Math.Sqrt(-2 * Math.Log((Next(state) | 1) / Math.Pow(2, 64)));
            ulong bits = Next(state);
            (double sine, double cosine) = double.SinCosPi((bits & ((1UL << 52) - 1)) / Math.Pow(2, 52) - 0.5);
            double sign = bits >> 63 == 0 ? 1 : -1;
            Close.All([sign * radius * sine, sign * radius * cosine], pair, 8e-16 * radius);
        }
    }

    private static double[] Pair<T>(ulong[] state)
        where T : struct, ILanes<T>
    {
        var bits = new Xoshiro<T>(ref MemoryMarshal.Cast<ulong, double>(state.AsSpan())[0]);
        BoxMuller<T>.Turn(
            BoxMuller<T>.Radius(BoxMuller<T>.Reduce(bits.Next(), out T halvings), halvings),
            bits.Next(),
            out T x,
            out T y);
        double[] lanes = new double[16];
        T.Store(x, ref lanes[0], 0);
        T.Store(y, ref lanes[0], 8);
        return [lanes[0], lanes[8]];
    }

    private static ulong Next(ulong[] s)
    {
        ulong result = BitOperations.RotateLeft(s[0] + s[24], 23) + s[0], shifted = s[8] << 17;
        s[16] ^= s[0];
        s[24] ^= s[8];
        s[8] ^= s[16];
        s[0] ^= s[24];
        s[16] ^= shifted;
        s[24] = BitOperations.RotateLeft(s[24], 45);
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
