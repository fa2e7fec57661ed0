using System.Text.Json;
using KernelGen;

namespace Cluster;

/// <summary>Asks for every range, again if its silo fails, and merges the answers in order.</summary>
/// <param name="grains">The cluster. Orleans picks the silo for each range, and stops using one that has died.</param>
/// <param name="answered">Hears the name of the silo behind each answer.</param>
/// <param name="stop">Gives up.</param>
internal sealed class Coordinator(IGrainFactory grains, Action<string> answered, CancellationToken stop)
{
    private const int RangesInFlight = 8;

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5), Pause = TimeSpan.FromSeconds(0.5);

    private int _repeats;

    /// <summary>How many requests had to be made again.</summary>
    public int Repeats => _repeats;

    public async Task<Summary> Run()
    {
        // Each range has one place, so none is lost or counted twice, and the order of arrival does not matter.
        var summaries = new Summary[Job.Ranges];
        var options = new ParallelOptions { MaxDegreeOfParallelism = RangesInFlight, CancellationToken = stop };
        await Parallel.ForAsync(0, Job.Ranges, options, async (range, token) => summaries[range] = await Ask(range, token));
        return summaries.Aggregate((total, next) => total.Merge(next));
    }

    private async Task<Summary> Ask(int range, CancellationToken token)
    {
        for (DateTime deadline = DateTime.UtcNow + Patience; ; await Task.Delay(Pause, token))
        {
            try
            {
                (string summary, string silo) = await grains.GetGrain<IRangeGrain>(range).Run().WaitAsync(token);
                answered(silo);
                return JsonSerializer.Deserialize<Summary>(summary);
            }
            catch (Exception failure) when (failure is OrleansException or TimeoutException && DateTime.UtcNow < deadline)
            {
                // A fault in the job itself is of another type, and ends the run.
                Interlocked.Increment(ref _repeats);
            }
        }
    }
}
