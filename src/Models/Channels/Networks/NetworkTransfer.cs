using KernelGen.Discrete;

namespace KernelGen.Channels;

/// <summary>The matrix A(z) = Present − Σ F_r z^r of a network on the unit circle. Its inverse is the transfer function.</summary>
internal sealed class NetworkTransfer
{
    // A Fourier series costs about as much as this many terms.
    private const int MostDirectTaps = 32;

    private readonly int _channels;
    private readonly int[] _lags;
    private readonly Entry[] _entries;

    public NetworkTransfer(Network network)
    {
        _channels = network.Channels;
        Dictionary<int, int> places = [];
        _entries = [.. network.Couplings.Select(coupling => Entry.Of(coupling, network.Present[coupling.To, coupling.From], Place))];
        _lags = [.. places.OrderBy(pair => pair.Value).Select(pair => pair.Key)];

        int Place(int lag) => places.TryGetValue(lag, out int place) ? place : places[lag] = places.Count;
    }

    public static Complex[][] Rows(double[,] matrix) =>
        [.. Enumerable.Range(0, matrix.Rows()).Select(i => Enumerable.Range(0, matrix.Rows()).Select(j => (Complex)matrix[i, j]).ToArray())];

    /// <summary>The rows of A at z = e^(i·angle).</summary>
    public Complex[][] At(double angle)
    {
        Complex[] gaps = Array.ConvertAll(_lags, lag => Transfer.OneMinusExp(new(0, lag * angle)));
        Complex u = Transfer.OneMinusExp(new(0, angle)), square = (1 - u) * (1 - u);
        var rows = new Complex[_channels][];
        for (int i = 0; i < _channels; i++)
            rows[i] = new Complex[_channels];
        foreach (Entry entry in _entries)
        {
            Complex sum = entry.Series?.At(angle) ?? entry.AtOne;
            foreach ((int place, double weight) in entry.Taps)
                sum += weight * gaps[place];
            foreach (Tail pole in entry.Poles)
                sum -= pole.Weight * square * Transfer.Geometric(pole.Ratio, u);
            rows[entry.To][entry.From] = sum;
        }

        return rows;
    }

    /// <summary>What solves a system with A at that z, or null if it is singular.</summary>
    public Elimination? InverseAt(double angle) => Elimination.Of(At(angle));

    /// <summary>
    /// One coupling. Few taps are summed as AtOne + Σ f_r (1 − z^r), which keeps its digits near z = 1, and many as a series.
    /// </summary>
    private sealed record Entry(int To, int From, double AtOne, (int Place, double Weight)[] Taps, FourierSeries? Series, Tail[] Poles)
    {
        public static Entry Of(Coupling coupling, double present, Func<int, int> placeOfLag)
        {
            var terms = new Recurrence(1, coupling.Taps, coupling.Windows, coupling.Tails, 1, 1);
            int[] lags = [.. Enumerable.Range(1, terms.Order).Where(lag => terms.Finite[lag - 1] != 0)];
            bool isDense = lags.Length > MostDirectTaps;
            return new(
                coupling.To,
                coupling.From,
                terms.Finite.Aggregate((DoubleDouble)present, (sum, tap) => sum - tap).High,
                isDense ? [] : [.. lags.Select(lag => (placeOfLag(lag), terms.Finite[lag - 1]))],
                isDense ? new([present, .. terms.Finite.Select(tap => -tap)]) : null,
                Transfer.Poles(terms));
        }
    }
}
