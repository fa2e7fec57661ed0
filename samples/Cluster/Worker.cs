using System.Diagnostics;
using Microsoft.Extensions.Hosting;

namespace Cluster;

/// <summary>A silo in a process of its own: this program, started again with <see cref="Option"/>.</summary>
internal sealed class Worker : IDisposable
{
    public const string Option = "--worker";

    private readonly Process _process;

    public Worker(string cluster, string name, int coordinatorPort)
    {
        Name = name;
        string program = Environment.ProcessPath!;
        string[] assembly = Path.GetFileNameWithoutExtension(program) == "dotnet" ? [typeof(Worker).Assembly.Location] : [];
        string[] arguments = [.. assembly, Option, cluster, name, $"{coordinatorPort}"];
        _process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardInput = true })!;
    }

    public string Name { get; }

    public int ProcessId => _process.Id;

    public bool HasExited => _process.HasExited;

    /// <summary>The worker's side. Its input closes when the coordinator ends, however it ends, and then it ends too.</summary>
    public static async Task Serve(string cluster, string name, int coordinatorPort)
    {
        new Thread(() =>
        {
            Console.In.ReadToEnd();
            Environment.Exit(0);
        })
        { IsBackground = true }.Start();

        using IHost silo = await Silos.StartWorker(cluster, name, coordinatorPort);
        await silo.WaitForShutdownAsync();
    }

    /// <summary>Ends the process without a word to the cluster, as a power cut would.</summary>
    public void Kill()
    {
        _process.Kill();
        _process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        _process.Dispose();
    }
}
