using System.Numerics;

namespace KernelGen.Discrete;

/// <summary>Gathers the terms of a recurrence into their simplest form: like terms merge and zero terms vanish.</summary>
internal sealed class RecurrenceBuilder
{
    // A running sum does not pay below this length.
    private const int ShortestWindow = 16;

    // A tail that fades faster is below rounding after FadedTailLength lags.
    private const double FastestRatio = 0.005;
    private const int FadedTailLength = 8;

    private readonly List<double> _taps = [0];
    private readonly List<Window> _windows = [];
    private readonly List<Tail> _tails = [];

    public void AddTap(int lag, double weight)
    {
        while (_taps.Count < lag)
            _taps.Add(0);
        _taps[lag - 1] += weight;
    }

    public void AddWindow(int length, double weight)
    {
        int same = _windows.FindIndex(window => window.Length == length);
        if (length < ShortestWindow)
        {
            for (int lag = 1; lag <= length; lag++)
                AddTap(lag, weight);
        }
        else if (same >= 0)
        {
            _windows[same] = new(length, _windows[same].Weight + weight);
        }
        else
        {
            _windows.Add(new(length, weight));
        }
    }

    public void AddTail(Complex weight, Complex ratio)
    {
        if (Math.Abs(ratio.Imaginary) <= 1e-15 * Math.Abs(ratio.Real))
            (weight, ratio) = (weight.Real, ratio.Real);

        // A memory that fades too slowly for a double to show it must still fade.
        if (ratio.Magnitude >= 1)
            ratio *= 1 - 4e-16;

        int same = _tails.FindIndex(tail => tail.Ratio == ratio);
        if (ratio.Magnitude < FastestRatio)
        {
            for (int lag = 2; lag < 2 + FadedTailLength; lag++, weight *= ratio)
                AddTap(lag, weight.Real);
        }
        else if (same >= 0)
        {
            _tails[same] = new(_tails[same].Weight + weight, ratio);
        }
        else
        {
            _tails.Add(new(weight, ratio));
        }
    }

    // Sorted, so that the order in which the kernels were given does not change the path of a seed.
    public Recurrence Build(double timeStep, double innovation, double forceGain) => new(
        timeStep,
        [.. _taps],
        [.. _windows.Where(window => window.Weight != 0).OrderBy(window => window.Length)],
        [.. _tails.Where(tail => tail.Weight != Complex.Zero).OrderBy(tail => (tail.Ratio.Real, tail.Ratio.Imaginary))],
        innovation,
        forceGain);
}
