using KernelGen.Fourier;
using KernelGen.Lanes;
using KernelGen.Start;

namespace KernelGen.Tests;

public class LineSumTests
{
    // Every size of transform up to the limit's, and the lengths at which the grid is coarsest and finest.
    public static TheoryData<int> Lengths =>
        [128, 171, 172, 513, 683, 1024, 2731, 4097, 10_000, 11_000, 30_001, 65_537];

    [Theory]
    [MemberData(nameof(Lengths))]
    public void BothSumsAreTheSumOfTheSinusoidsAtEveryWidth(int length)
    {
        // Lines crowd at both ends, where their kernels meet their mirror images, and leave a gap in the middle.
        var random = new Random(length);
        var grid = new FrequencyGrid(length);
        Line[] lines =
        [
            .. Enumerable.Range(0, 300)
                .Select(_ => Math.Pow(random.NextDouble(), 3) * 0.2 * grid.Size)
                .Select((place, j) => j % 2 == 0 ? place : grid.Size / 2 - place).Order()
                .Select(place => new Line(new((int)Math.Round(place), place - Math.Round(place)), random.NextDouble() / 10)),
        ];
        double[] normals = [.. Enumerable.Range(0, 2 * lines.Length).Select(_ => 4 * random.NextDouble() - 2)];
        var plain = new PlainLineSum(lines, grid, length);
        var vector = new VectorLineSum(lines, grid, length);

        // The sums are near 1, and a coarse grid multiplies rounding by some hundreds at the ends of the history.
        const double Tolerance = 5e-13;
        double[] sums = Run(plain.Sum, plain.WorkLength);
        foreach (int i in (int[])[0, 1, length / 3, length / 2, length - 9, length - 1])
        {
            int time = i - new SpreadingKernel(grid, length).Middle;
            double expected = lines.Select((line, j) => line.Deviation * (
                normals[2 * j] * Math.Cos(grid.Angle(line.Frequency, time))
                + normals[2 * j + 1] * Math.Sin(grid.Angle(line.Frequency, time)))).Sum();
            Close.Absolute(expected, sums[i], Tolerance);
        }

        double[] widest = Run(vector.Sum, vector.WorkLength);
        Close.All(sums, widest, Tolerance);
        Assert.Equal(widest, Run(vector.Sum<Lanes128, Block128>, vector.WorkLength));
        if (Block256.IsSupported)
            Assert.Equal(widest, Run(vector.Sum<Lanes256, Block256>, vector.WorkLength));

        double[] Run(Action<ReadOnlySpan<double>, Span<double>, Span<double>> sum, int room)
        {
            double[] history = new double[length];
            sum(normals, history, [.. Enumerable.Repeat(double.NaN, room)]);
            return history;
        }
    }
}
