namespace KernelGen.Benchmarks.Reports;

/// <summary>Each workload beside its peers and the machine's limit.</summary>
internal static class PeersReport
{
    public static void Print()
    {
        Workload[] workloads = Workload.Standard;
        double[] all = Timing.Undisturbed([.. workloads.SelectMany(Measures), Peers.WithMkl("white"), Limits.Noise()]);
        double[][] times = [.. all[..^2].Chunk(4)];
        double[] ours = [.. times.Select(time => time[0])];
        void Peer(string name, IEnumerable<double> theirs) =>
            Markdown.Row(name, theirs.Select((time, i) => $"{Markdown.Figure(time)} ({Markdown.Figure(time / ours[i])}×)"));

        string width = Block512.IsSupported ? "512" : Block256.IsSupported ? "256" : "128";
        Markdown.Table(
            $"Nanoseconds a sample with {width}-bit vectors, and how many times as fast KernelGen is",
            workloads.Select(workload => workload.Name));
        Markdown.Row("KernelGen", ours);
        Peer("MKL's white noise alone", times.Select(_ => all[^2]));
        Peer("that, and the recurrence in C", times.Select(time => time[3]));
        Peer("hand-written C", times.Select(time => time[1]));
        Peer("`CreateSimulator`", times.Select(time => time[2]));
        Peer("SciPy `lfilter`", workloads.Select(workload => Peers.Lfilter(workload.Name)));
        Peer("circulant embedding", Enumerable.Repeat(Peers.Circulant(), workloads.Length));
        Peer("MathNet + NWaves", workloads.Select(workload => Peers.NWaves(workload.Discrete())));

        double noise = all[^1], tap = Limits.Tap();
        Markdown.Row(
            "limit: noise, plus direct FMAs for tables",
            workloads.Select(
                workload => noise + (workload.Name.StartsWith("table", StringComparison.Ordinal) ? tap * workload.Discrete().Recurrence.Order : 0)));
    }

    public static void PrintWithoutAvx512() => Console.Write(Shell.WithoutAvx512("peers"));

    private static Func<double>[] Measures(Workload workload)
    {
        Func<double> generated = Timing.Timer(Workload.FillOf(workload.Create()));
        Func<double> runTime = Timing.Timer(Workload.FillOf(workload.Discrete().CreateSimulator(1)));
        return [() => generated() / Workload.Samples, Peers.C(workload.Name), () => runTime() / Workload.Samples, Peers.WithMkl(workload.Name)];
    }
}
