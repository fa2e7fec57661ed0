using KernelGen.Noise;
using MathNet.Numerics;

namespace KernelGen.Tests;

/// <summary>What makes the noise exact: the rectangles cover their share, and the rare case has the rest.</summary>
public class ZigguratTests
{
    private static readonly double Area = Math.Sqrt(Math.PI / 2);

    [Fact]
    public void TheRectanglesHaveEqualAreasAndLieUnderTheCurve()
    {
        for (int i = 0; i < Ziggurat.Rectangles; i++)
        {
            double width = Ziggurat.Widths[i], top = Ziggurat.Tops[i], bottom = i == 0 ? 0 : Ziggurat.Tops[i - 1];
            Close.Absolute(Area / Ziggurat.Layers / width, top - bottom, 2e-16, $"layer {i}");
            Assert.InRange(Curve(width) - top, 0, 1e-6);
        }
    }

    [Fact]
    public void NoWidthIsSoNearTheNextThatAnotherHostsExpCouldChangeIt()
    {
        // Math.Exp is good to about 1e-16 everywhere.
        for (int i = 0; i < Ziggurat.Rectangles; i++)
        {
            double bottom = i == 0 ? 0 : Ziggurat.Tops[i - 1];
            double Spare(double width) => (Curve(width) - bottom - Area / Ziggurat.Layers / width) / Curve(width);
            Assert.InRange(Spare(Ziggurat.Widths[i]), 1e-13, 1);
            Assert.InRange(Spare(Ziggurat.Widths[i] + 1.0 / (1 << 20)), -1, -1e-13);
        }
    }

    [Fact]
    public void EveryEnvelopeEnclosesItsPiece()
    {
        // Points on the long side of a triangle, or on the upper edge of the tail's envelope, must all be refused.
        for (int step = 1; step < 200; step++)
        {
            Assert.Equal(-1, Ziggurat.TryPoint(0, step / 200.0, 1));
            for (int piece = 1; piece <= Ziggurat.Rectangles; piece++)
                Assert.Equal(-1, Ziggurat.TryPoint(piece, step / 200.0, step / 200.0));
        }
    }

    [Fact]
    public void APointIsTakenJustWhereItLiesUnderTheCurve()
    {
        // Most are taken without working out the curve. Going up from the bottom, the last that is taken must lie on it.
        for (int piece = 1; piece <= Ziggurat.Rectangles; piece++)
        {
            double left = piece < Ziggurat.Rectangles ? Ziggurat.Widths[piece] : 0, bottom = Ziggurat.Tops[piece - 1], height = Ziggurat.Tops[piece] - bottom;
            double breadth = Ziggurat.Widths[piece - 1] + 1.0 / (1 << 20) - left;
            double stretch = (Ziggurat.TryPoint(piece, 0.01, 1) - left) / (0.01 * breadth);
            foreach (double across in (double[])[0.1, 0.3, 0.5])
            {
                (double refused, double taken) = (across, 1);
                while (taken - refused > 1e-13)
                {
                    double middle = (refused + taken) / 2;
                    (refused, taken) = Ziggurat.TryPoint(piece, across, middle) < 0 ? (middle, taken) : (refused, middle);
                }

                double edge = Math.Min(Curve(Ziggurat.TryPoint(piece, across, taken)), Ziggurat.Tops[piece]);
                Close.Absolute(edge, bottom + stretch * height * (1 - taken), 1e-7 * height, $"piece {piece}");
            }
        }
    }

    [Fact]
    public void TheRareCaseHasTheLawOfWhatTheRectanglesLeave()
    {
        // Four million draws are the rare cases of three billion numbers, and reach beyond six standard deviations.
        const int Bins = 16_000, Count = 4_000_000;
        const double PerUnit = 2000;
        var generator = new NormalGenerator(1, 0, Purpose.Path, 0);
        int[] negative = new int[Bins], positive = new int[Bins];
        for (int i = 0; i < Count; i++)
        {
            double x = generator.NextOutsideRectangles();
            (x < 0 ? negative : positive)[Math.Min(Bins - 1, (int)(Math.Abs(x) * PerUnit))]++;
        }

        double[] beyond = [.. Enumerable.Range(0, Bins).Select(bin => LeftBeyond(bin / PerUnit)), 0];
        double[] shares = [.. Enumerable.Range(0, Bins).Select(bin => (beyond[bin] - beyond[bin + 1]) / beyond[0])];
        ChiSquare.AssertFits(shares, negative);
        ChiSquare.AssertFits(shares, positive);
        Close.Absolute(Count / 2, positive.Sum(), 4.5 * Math.Sqrt(Count / 4));
        foreach (double limit in (double[])[4.25, 4.5, 5, 5.5, 6])
        {
            int bin = (int)(limit * PerUnit);
            double expected = Count * beyond[bin] / beyond[0], seen = negative[bin..].Sum() + positive[bin..].Sum();
            Close.Absolute(expected, seen, 4.5 * Math.Sqrt(expected), $"beyond {limit}");
        }
    }

    private static double Curve(double x) => Math.Exp(-x * x / 2);

    // The share of the area under the curve that lies beyond x and in no rectangle.
    private static double LeftBeyond(double x)
    {
        double covered = 0;
        for (int i = 0; i < Ziggurat.Rectangles && Ziggurat.Widths[i] > x; i++)
            covered += 1 - x / Ziggurat.Widths[i];
        return SpecialFunctions.Erfc(x / Math.Sqrt(2)) - covered / Ziggurat.Layers;
    }
}
