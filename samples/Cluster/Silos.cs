using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;

namespace Cluster;

/// <summary>Orleans silos on loopback. This is the part to change for real machines.</summary>
internal static class Silos
{
    /// <summary>The coordinator's silo keeps the list of members and hosts no ranges, so any worker may die.</summary>
    public static Task<IHost> StartCoordinator(string cluster) => Start(cluster, "coordinator", coordinatorPort: null);

    public static Task<IHost> StartWorker(string cluster, string name, int coordinatorPort) => Start(cluster, name, coordinatorPort);

    public static int Port(IHost silo) => silo.Services.GetRequiredService<ILocalSiloDetails>().SiloAddress.Endpoint.Port;

    private static async Task<IHost> Start(string cluster, string name, int? coordinatorPort)
    {
        int port = FreePort();
        HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(null);
        builder.UseOrleans(silo => silo
            .UseLocalhostClustering(port, gatewayPort: 0, new(IPAddress.Loopback, coordinatorPort ?? port), cluster, cluster)
            .Configure<SiloOptions>(options => options.SiloName = name)

            // Only the first timeout: Orleans then adapts it to how fast each silo answers. Three missed probes make a
            // silo a suspect, and votes declare it dead. The default of 5 s suits a real network.
            .Configure<ClusterMembershipOptions>(options => options.ProbeTimeout = TimeSpan.FromSeconds(2)));
        if (coordinatorPort is null)
            builder.Services.PostConfigure<GrainTypeOptions>(options => options.Classes.Remove(typeof(RangeGrain)));

        IHost host = builder.Build();
        await host.StartAsync();
        return host;
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }
}
