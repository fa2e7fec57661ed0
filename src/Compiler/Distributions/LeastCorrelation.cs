using static KernelGen.Messages.Text;

namespace KernelGen.Compiler;

/// <summary>The limit that a distribution sets to a correlation at any one lag.</summary>
internal static class LeastCorrelation
{
    public static void Check(CorrelationMap map, double correlation, double lag, double timeStep, Site site)
    {
        if (correlation < map.Least)
        {
            throw new RefusalException(
                Rule.Unattainable,
                site,
                $"The distribution cannot reach this correlation: it is {Round(correlation, 4)} of C(0) at lag {lag} (t = {Round(lag * timeStep)}), and no two values with this distribution have less than {Round(map.Least, 4)}.");
        }
    }
}
