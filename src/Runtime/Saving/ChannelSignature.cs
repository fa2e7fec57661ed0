using System.Numerics;
using System.Runtime.CompilerServices;
using KernelGen.Channels;

namespace KernelGen.Saving;

/// <summary>What a saved state knows of its model of several channels: enough to tell it from another.</summary>
/// <param name="Kind">1 for copies, 2 for a network and 3 for a coherent field.</param>
/// <param name="Lists">Numbers that depend on the model. Each is compared to the precision of the largest in its list.</param>
internal sealed record ChannelSignature(int Kind, double[][] Lists)
{
    private static readonly ConditionalWeakTable<ChannelSystem, ChannelSignature> Known = new();

    public static ChannelSignature Of(ChannelSystem system) => Known.GetValue(system, static system => system switch
    {
        ChannelCopies copies => new(1, [Digest(copies.Factor)]),
        Network network => Of(network),
        _ => Of((CoherentField)system),
    });

    /// <summary>What differs in another signature, or null if nothing does.</summary>
    public string? Difference(ChannelSignature other) =>
        Kind != other.Kind ? "way in which the channels depend on each other"
        : Lists.Length == other.Lists.Length && Lists.Zip(other.Lists, AreNear).All(near => near) ? null
        : Kind == 1 ? "correlation of the channels" : Kind == 2 ? "damping, memory or noise" : "spectrum, coherence, depth or tolerance";

    private static ChannelSignature Of(Network network) => new(2,
    [
        Digest(network.Noise),
        [.. network.Step.Tails.SelectMany<(int Channel, Discrete.Tail Tail), double>(state => [state.Channel, state.Tail.Ratio.Real, state.Tail.Ratio.Imaginary])],
        [.. network.Step.Windows.SelectMany<(int Channel, int Length), double>(sum => [sum.Channel, sum.Length])],
        .. ModelSignature.Angles.Select(network.Transfer.At).Select(rows => Digest(rows.Length, (i, j) => rows[i][j])),
    ]);

    private static ChannelSignature Of(CoherentField field) => new(3,
    [
        .. field.Poles.Select(pole => (double[])[pole.Corner, pole.Damping ?? 0]),
        .. ModelSignature.Angles.Select(angle => field.Gains(field.Chain.Responses(new(0, angle)))).Select(gains => Digest(
            field.Channels, (i, j) => Enumerable.Range(0, gains.Length).Aggregate(Complex.Zero, (sum, m) => sum + field.Mixing[i, j * gains.Length + m] * gains[m]))),
    ]);

    private static double[] Digest(double[,] matrix) => Digest(matrix.Rows(), (i, j) => j < matrix.Columns() ? matrix[i, j] : 0);

    // Σ entry·e^(i·j²)·e^(−i·k²/2) over the rows k and columns j, and the sum of the sizes. A change of any entry shows in it.
    private static double[] Digest(int size, Func<int, int, Complex> entry)
    {
        Complex[] turns = [.. Enumerable.Range(0, size).Select(j => Portable.Polar(1, j * j))];
        Complex sum = 0;
        double total = 0;
        for (int k = 0; k < size; k++)
        {
            Complex rowTurn = Portable.Polar(1, -k * k / 2.0);
            for (int j = 0; j < size; j++)
            {
                Complex value = entry(k, j);
                (sum, total) = (sum + value * turns[j] * rowTurn, total + value.Modulus);
            }
        }

        return [sum.Real, sum.Imaginary, total];
    }

    private static bool AreNear(double[] own, double[] other) =>
        own.Length == other.Length && own.Zip(other, (x, y) => Math.Abs(x - y)).All(gap => gap <= ModelSignature.Tolerance * own.Max(Math.Abs));
}
