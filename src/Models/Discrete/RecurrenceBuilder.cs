namespace KernelGen.Discrete;

/// <summary>Gathers the terms of a recurrence in their simplest form: like terms merge, zero terms vanish.</summary>
internal sealed class RecurrenceBuilder
{
    // A running sum does not pay below this length.
    private const int ShortestWindow = 16;

    // A tail that fades faster is below rounding after FadedTailLength lags.
    private const double FastestRatio = 0.005;
    private const int FadedTailLength = 8;

    private readonly List<double> _taps = [0];
    private readonly SortedDictionary<int, double> _windows = [];
    private readonly Dictionary<Complex, Complex> _tails = [];

    public void AddTap(int lag, double weight)
    {
        while (_taps.Count < lag)
            _taps.Add(0);
        _taps[lag - 1] += weight;
    }

    public void AddWindow(int length, double weight)
    {
        if (length >= ShortestWindow)
        {
            _windows[length] = _windows.TryGetValue(length, out double before) ? before + weight : weight;
            return;
        }

        for (int lag = 1; lag <= length; lag++)
            AddTap(lag, weight);
    }

    public void AddTail(Complex weight, Complex ratio)
    {
        if (Math.Abs(ratio.Imaginary) <= 1e-15 * Math.Abs(ratio.Real))
            (weight, ratio) = (weight.Real, ratio.Real);

        // A memory that fades too slowly for a double to show it must still fade.
        if (ratio.Modulus >= 1)
            ratio *= 1 - 4e-16;

        if (ratio.Modulus < FastestRatio)
        {
            for (int lag = 2; lag < 2 + FadedTailLength; lag++, weight *= ratio)
                AddTap(lag, weight.Real);
            return;
        }

        _tails[ratio] = _tails.TryGetValue(ratio, out Complex before) ? before + weight : weight;
    }

    // Sorted, so that the order in which the kernels were given does not change the path of a seed.
    public Recurrence Build(double timeStep, double innovation, double forceGain) => new(
        timeStep,
        [.. _taps],
        [.. _windows.Select(pair => new Window(pair.Key, pair.Value)).Where(window => window.Weight != 0)],
        [.. _tails.Select(pair => new Tail(pair.Value, pair.Key)).Where(tail => tail.Weight != Complex.Zero)
            .OrderBy(tail => (tail.Ratio.Real, tail.Ratio.Imaginary))],
        innovation,
        forceGain);
}
