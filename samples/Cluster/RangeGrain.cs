using System.Text.Json;
using Orleans.Placement;

namespace Cluster;

/// <summary>One range of paths. The grain's key is the number of the range.</summary>
internal interface IRangeGrain : IGrainWithIntegerKey
{
    /// <summary>The range's summary as JSON, which keeps every bit, and the silo that worked it out.</summary>
    [ResponseTimeout("00:02:00")]
    Task<(string Summary, string Silo)> Run();
}

[RandomPlacement]
internal sealed class RangeGrain(ILocalSiloDetails silo) : Grain, IRangeGrain
{
    // A range uses all cores, so the ranges on one silo take turns.
    private static readonly SemaphoreSlim Cores = new(1);

    public async Task<(string Summary, string Silo)> Run()
    {
        long range = this.GetPrimaryKeyLong();
        await Cores.WaitAsync();
        try
        {
            // Not on the thread pool: the silo needs that to answer the probes that show it is alive.
            KernelGen.Summary summary = await Task.Factory.StartNew(
                () => Job.Run(range), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            return (JsonSerializer.Serialize(summary), silo.Name);
        }
        finally
        {
            Cores.Release();
            DeactivateOnIdle();
        }
    }
}
