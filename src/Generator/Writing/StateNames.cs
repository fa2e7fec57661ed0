using KernelGen.Discrete;

namespace KernelGen.Generator.Writing;

/// <summary>The states of a recurrence, in the order of a path's state vector, and how one step moves them on.</summary>
internal static class StateNames
{
    public const string Last = "last";

    public static string[] All(Recurrence recurrence) =>
        [Last, .. Tails(recurrence).Select(tail => tail.Name), .. recurrence.Windows.Select((_, i) => Sum(i))];

    public static string Sum(int window) => $"sum{window + 1}";

    /// <summary>Each real state of the tails, with its weight in the next value and the terms of its own next value.</summary>
    public static IEnumerable<(string Name, double Weight, (double Factor, string State)[] Next)> Tails(Recurrence recurrence)
    {
        for (int i = 0; i < recurrence.Tails.Length; i++)
        {
            Tail tail = recurrence.Tails[i];
            string real = $"tail{i + 1}", imaginary = $"tail{i + 1}Im";
            if (!tail.Oscillates)
            {
                yield return (real, tail.Weight.Real, [(1, Last), (tail.Ratio.Real, real)]);
                continue;
            }

            yield return (real, tail.Weight.Real, [(1, Last), (-tail.Ratio.Imaginary, imaginary), (tail.Ratio.Real, real)]);
            yield return (imaginary, -tail.Weight.Imaginary, [(tail.Ratio.Imaginary, real), (tail.Ratio.Real, imaginary)]);
        }
    }
}
