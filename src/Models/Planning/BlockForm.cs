namespace KernelGen.Planning;

/// <summary>
/// Eight steps of a recurrence, or sixteen, as a sum of columns, each multiplied by one number known before the block.
/// The inputs and the history give the forced response; the states complete it.
/// </summary>
/// <param name="Inputs">The columns of the inputs: scaled noise, plus any far taps.</param>
/// <param name="History">The columns of past values, oldest first. The newest value is a state instead.</param>
/// <param name="States">The newest value, then the states of the tails, then the running sums.</param>
/// <param name="LooksAhead">
/// Whether states are updated from the forced response rather than from the samples. That takes the vector work off
/// the chain from one block to the next, at a cost that grows as the square of their number.
/// </param>
internal sealed record BlockForm(double[][] Inputs, HistoryColumn[] History, BlockState[] States, bool LooksAhead)
{
    public const int Length = 8;

    /// <summary>Taps that have no columns, because they are added to the inputs first. In the order in which they are ready.</summary>
    public (int Lag, double Weight)[] InputTaps { get; init; } = [];

    /// <summary>What each input adds to the samples after its own. A loop that starts from the inputs needs only these.</summary>
    public double[][] ImpulseResponses => [.. Inputs.Take(Inputs.Length - 1).Select((column, i) => column.Select((entry, n) => n == i ? 0 : entry).ToArray())];

    /// <summary>
    /// If only the newest value has a column, each input decays geometrically. Then these three columns do the work of
    /// the seven <see cref="ImpulseResponses"/>, by doubling. Otherwise null.
    /// </summary>
    public double[][]? Scan => History.Length == 0 && States is [{ Column: [var p1, var p2, var p3, var p4, ..] }]
        ? [[0, p1, 0, p1, 0, p1, 0, p1], [0, 0, p1, p2, 0, 0, p1, p2], [0, 0, 0, 0, p1, p2, p3, p4]]
        : null;

    public int MultiplyAdds => InputTaps.Length + (Scan ?? ImpulseResponses).Length + History.Length + States.Length;

    /// <summary>
    /// Where the inputs alone give the forced response, a state can be updated from them with these weights, and need
    /// not wait for that response. Otherwise null.
    /// </summary>
    public double[]? InputWeights(BlockState state) =>
        LooksAhead && History.Length == 0 ? [.. Inputs.Select(column => Vectors.Dot(column, state.Weights))] : null;
}

/// <summary>The column of the value this many steps before the block.</summary>
internal sealed record HistoryColumn(int Lag, double[] Column);

/// <summary>
/// A number carried from block to block. Its next value is Weights·source + Mix·states, less the eight values that
/// leave its window if it is a running sum. The source is the forced response or the samples.
/// </summary>
internal sealed record BlockState(double[] Column, double[] Weights, double[] Mix, int? Window);
