using KernelGen.Discrete;

namespace KernelGen.Channels;

/// <summary>The couplings of a network as one row of numbers. Compiled programs hold such rows, so the layout cannot change.</summary>
internal static class CouplingTable
{
    public static IEnumerable<double> Write(Coupling[] couplings) => couplings.SelectMany<Coupling, double>(coupling =>
    [
        coupling.From, coupling.To, coupling.Taps.Length, coupling.Windows.Length, coupling.Tails.Length,
        .. coupling.Taps,
        .. coupling.Windows.SelectMany<Window, double>(window => [window.Length, window.Weight]),
        .. coupling.Tails.SelectMany<Tail, double>(tail => [tail.Weight.Real, tail.Weight.Imaginary, tail.Ratio.Real, tail.Ratio.Imaginary]),
    ]);

    public static Coupling[] Read(double[] numbers)
    {
        List<Coupling> couplings = [];
        int place = 0;
        while (place < numbers.Length)
        {
            int from = (int)Next(), to = (int)Next(), taps = (int)Next(), windows = (int)Next(), tails = (int)Next();
            couplings.Add(new(
                Several(taps, Next),
                Several(windows, () => new Window((int)Next(), Next())),
                Several(tails, () => new Tail(new(Next(), Next()), new(Next(), Next()))),
                from,
                to));
        }

        return [.. couplings];

        double Next() => numbers[place++];
        static T[] Several<T>(int count, Func<T> read) => [.. Enumerable.Range(0, count).Select(_ => read())];
    }
}
