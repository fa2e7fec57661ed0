using KernelGen.Terms;

namespace KernelGen.Analysis;

/// <summary>
/// Expands 1/|1 − Σ ρ_j(ω)e^(iωτ_j)|² into Σ A(ω)e^(iω·lag), so that the oscillation in ω that a long delay causes
/// need not be sampled. Amplitudes are given at the nodes of a panel.
/// </summary>
internal static class EchoSeries
{
    // With several delays the work grows as the square of this.
    private const int MostLags = 2000;

    /// <summary>The terms with lag ≥ 0 that exceed <paramref name="least"/>, or null if there are too many.</summary>
    public static List<(double Lag, Complex[] Amplitude)>? Expand(
        List<(double Delay, Complex[] Ratio)> echoes, double least, int most, WorkLimit work)
    {
        if (echoes.Count == 1)
            return Single(echoes[0].Delay, echoes[0].Ratio, least, most);

        // Delays are rounded to whole multiples of a tiny tick, so that they add up to the same lag in any order.
        double tick = Portable.Pow(2, Math.Ceiling(Portable.Log(echoes.Max(echo => echo.Delay), 2)) - 50);
        var steps = echoes.Select(echo => new Wave((long)Math.Round(echo.Delay / tick), echo.Ratio))
            .OrderByDescending(step => step.Size)
            .ToList();

        // First 1/(1 − Σ), as a geometric series by rising lag: each term is the sum of shorter ones times an echo.
        var response = new List<Wave>();
        var open = new SortedDictionary<long, Complex[]> { [0] = FilonPanel.Ones };
        while (open.Count > 0)
        {
            (long lag, Complex[] amplitude) = (open.First().Key, open.First().Value);
            open.Remove(lag);
            var wave = new Wave(lag, amplitude);
            response.Add(wave);
            foreach (Wave step in steps.TakeWhile(step => step.Size * wave.Size > least))
                AddProduct(open, lag + step.Lag, amplitude, step.Amplitude, conjugate: false, work);
            if (response.Count + open.Count > Math.Min(most, MostLags))
                return null;
        }

        // Then its squared magnitude: each pair of terms adds to the difference of their lags.
        var square = new SortedDictionary<long, Complex[]>();
        response = [.. response.OrderByDescending(wave => wave.Size)];
        foreach (Wave late in response)
        {
            IEnumerable<Wave> partners = response.TakeWhile(early => early.Size * late.Size > least / 8);
            foreach (Wave early in partners.Where(early => early.Lag <= late.Lag))
                AddProduct(square, late.Lag - early.Lag, late.Amplitude, early.Amplitude, conjugate: true, work);
        }

        return [.. square.Select(term => (term.Key * tick, term.Value))];
    }

    // Poisson's kernel: the term at n delays is ρⁿ/(1 − |ρ|²).
    private static List<(double Lag, Complex[] Amplitude)>? Single(
        double delay, Complex[] ratios, double least, int most)
    {
        double greatest = ratios.Max(ratio => ratio.Modulus);
        double count = 1 + Portable.Log(least * (1 - greatest * greatest)) / Portable.Log(greatest);
        if (!(count <= most))
            return null;
        List<(double Lag, Complex[] Amplitude)> terms =
            [(0, [.. ratios.Select(ratio => 1 / (1 - ratio * Complex.Conjugate(ratio)))])];
        for (int n = 1; n < count; n++)
            terms.Add((n * delay, [.. terms[n - 1].Amplitude.Select((amplitude, i) => amplitude * ratios[i])]));
        return terms;
    }

    private static void AddProduct(
        SortedDictionary<long, Complex[]> sums, long lag, Complex[] x, Complex[] y, bool conjugate, WorkLimit work)
    {
        work.Spend(2);
        if (!sums.TryGetValue(lag, out Complex[]? sum))
            sums[lag] = sum = new Complex[x.Length];
        for (int i = 0; i < sum.Length; i++)
            sum[i] += x[i] * (conjugate ? Complex.Conjugate(y[i]) : y[i]);
    }

    private sealed record Wave(long Lag, Complex[] Amplitude)
    {
        public double Size { get; } = Amplitude.Max(Portable.Norm);
    }
}
