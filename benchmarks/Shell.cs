using System.Diagnostics;

namespace KernelGen.Benchmarks;

/// <summary>Runs other programs.</summary>
internal static class Shell
{
    /// <summary>The benchmark's own assembly, to run it again in a fresh process.</summary>
    public static string Self => typeof(Shell).Assembly.Location;

    /// <summary>A folder for scratch files, which git ignores.</summary>
    public static string Scratch => Directory.CreateDirectory(Repository.PathOf("artifacts", "benchmarks")).FullName;

    /// <summary>Where the script <c>run</c> puts the peers from conda-forge.</summary>
    public static string Conda => Path.Combine(Scratch, "conda");

    public static string Peer(string file) => Repository.PathOf("benchmarks", "peers", file);

    /// <summary>Works in a new folder outside the checkout, whose settings therefore do not apply, and deletes it.</summary>
    public static void InTemporaryFolder(Action<string> work)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("kernelgen-");
        try
        {
            work(folder.FullName);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>The program's standard output. It throws if the program fails.</summary>
    public static string Run(string program, string[] arguments, params (string Name, string? Value)[] environment)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true };
        foreach ((string name, string? value) in environment)
            start.Environment[name] = value;
        using Process process = Process.Start(start)!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? output
            : throw new InvalidOperationException($"{program} failed with code {process.ExitCode}:\n{output}");
    }

    /// <summary>The output of a report in a process that keeps both KernelGen and MKL to AVX2.</summary>
    public static string WithoutAvx512(string report) => Run("dotnet", [Self, report], ("DOTNET_EnableAVX512", "0"), ("MKL_ENABLE_INSTRUCTIONS", "AVX2"));

    public static double Number(string program, params string[] arguments) =>
        double.Parse(Run(program, arguments), System.Globalization.CultureInfo.InvariantCulture);
}
