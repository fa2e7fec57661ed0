using System.Collections.Concurrent;
using System.Globalization;
using System.Text.Json;
using Cluster;
using KernelGen;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

if (args is [Worker.Option, string joined, string name, string port])
{
    await Worker.Serve(joined, name, int.Parse(port, CultureInfo.InvariantCulture));
    return 0;
}

if (args is not ([] or ["--kill"]))
{
    Console.Error.WriteLine("The only option is --kill, which kills one of the two silos in mid-run.");
    return 2;
}

string cluster = $"kernelgen-{Guid.NewGuid():N}";
using IHost host = await Silos.StartCoordinator(cluster);
using Worker first = new(cluster, "A", Silos.Port(host)), second = new(cluster, "B", Silos.Port(host));
Console.WriteLine($"Silo A is process {first.ProcessId} and silo B is process {second.ProcessId}.");

// Ctrl+C stops the host.
CancellationToken stop = host.Services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping;
while (host.Services.GetRequiredService<IClusterManifestProvider>().Current.Silos.Count < 3)
{
    if (first.HasExited || second.HasExited || stop.IsCancellationRequested)
    {
        Console.Error.WriteLine("A silo ended before it joined the cluster.");
        return 1;
    }

    await Task.Delay(100);
}

ConcurrentDictionary<string, int> ranges = [];
var coordinator = new Coordinator(host.Services.GetRequiredService<IGrainFactory>(), Answered, stop);
try
{
    Summary peak = await coordinator.Run();
    Console.WriteLine($"Ranges from A: {ranges.GetValueOrDefault("A")}, from B: {ranges.GetValueOrDefault("B")}.");
    Console.WriteLine($"Requests repeated: {coordinator.Repeats}.");
    Console.WriteLine($"Over {peak.Count:N0} paths, the peak of |V| is {peak.Mean:F4} ± {peak.StandardError:F4}.");
    Console.WriteLine(JsonSerializer.Serialize(peak));
    return 0;
}
catch (OperationCanceledException)
{
    Console.Error.WriteLine("Stopped before the job was done.");
    return 1;
}

void Answered(string silo)
{
    if (ranges.AddOrUpdate(silo, 1, (_, count) => count + 1) == 4 && silo == first.Name && args is ["--kill"])
    {
        first.Kill();
        Console.WriteLine("Killed silo A. Orleans takes some seconds to be sure of that.");
    }
}
