using KernelGen.Numerics;

namespace KernelGen.Benchmarks.Reports;

/// <summary>Several channels, beside independent ones and their peers. All times are for a sample of one channel.</summary>
internal static class ChannelsReport
{
    public const string Child = "channels-here";

    public static void Print() => Console.Write(Shell.WithoutAvx512(Child));

    public static void PrintHere()
    {
        IMultichannelProcess[] independent = [new Independent2(1), new Independent3(1), new Independent5(1), new Independent8(1)];
        IMultichannelProcess[] correlated = [new Correlated2(1), new Correlated3(1), new Correlated5(1), new Correlated8(1)];
        Func<double> single = Timing.Timer(Workload.FillOf(new Step(1)));
        double[] copies = Timing.Undisturbed([.. independent.Concat(correlated).Select(Timer), () => single() / Workload.Samples]);
        Markdown.Table("Copies of the step workload", independent.Select(process => $"{process.Channels} channels"));
        Markdown.Row("correlated, ns a sample", copies[4..8]);
        Markdown.Row("times independent channels", Enumerable.Range(0, 4).Select(i => copies[4 + i] / copies[i]), "×");
        Markdown.Row("times a class of one channel", copies[4..8].Select(time => time / copies[8]), "×");

        double[] frames = new double[3 * 5000];
        new Autoregression3(1).Fill(frames);
        double[][] columns = [.. Enumerable.Range(0, 3).Select(i => frames.Where((_, k) => k % 3 == i).ToArray())];
        MultichannelModel fitted = MultichannelModel.Fit(columns, timeStep: 1, Autoregression3.Order).Model;
        double[] times = Timing.Undisturbed(
            [
                Timer(new CoupledPair(1)), Peers.C("pair"), Timer(CoupledPair.Discrete.CreateSimulator(1)),
                Timer(new Autoregression3(1)), Timer(fitted.CreateSimulator(1)),
                .. ((int[])[2, 25, 100]).Select(points => Timer(Wind(points).CreateSimulator(1))),
                Limits.Noise(),
            ]);
        double statsmodels = Peers.Channels("var", $"{Autoregression3.Order}"), turbSim = Peers.Channels("turbsim");
        Markdown.Table("Networks and fields", "ns a sample", "peer", "its ns a sample", "times as fast");
        Row("two delayed populations", times[0], "hand-written C", times[1]);
        Row("their noise alone", times[8], "hand-written C", times[1]);
        Row("the populations by `CreateSimulator`", times[2], "hand-written C", times[1]);
        Row($"an autoregression of three channels and order {Autoregression3.Order}", times[3], "statsmodels", statsmodels);
        Row("a fit to that, by `CreateSimulator`", times[4], "statsmodels", statsmodels);
        Markdown.Row("wind at 2 points", Markdown.Figure(times[5]), "–", "–", "–");
        Markdown.Row("wind at 25 points", Markdown.Figure(times[6]), "–", "–", "–");
        Row("wind at 100 points", times[7], "TurbSim", turbSim);

        static void Row(string label, double ours, string peer, double theirs) =>
            Markdown.Row(label, Markdown.Figure(ours), peer, Markdown.Figure(theirs), Markdown.Figure(theirs / ours) + "×");
    }

    // A generated field runs the same loop on the same tables. Points lie 10 m apart on a square grid.
    private static MultichannelModel Wind(int points)
    {
        int side = (int)Math.Ceiling(Math.Sqrt(points));
        return MultichannelModel.FromCoherence(
            points,
            (omega, _) => 68.04 * Math.Pow(1 + 204.12 * omega / (2 * Math.PI), -5.0 / 3),
            (omega, i, j) => Math.Exp(-120 * Portable.Hypot(i / side - j / side, i % side - j % side) * Portable.Hypot(omega / (20 * Math.PI), 0.12 / 340.2)),
            timeStep: 0.05,
            depth: 600);
    }

    // About as many samples as one channel gets, and at least 256 frames.
    private static Func<double> Timer(IMultichannelProcess process)
    {
        double[] frames = new double[Math.Max(256, Workload.Samples / process.Channels) * process.Channels];
        Func<double> timer = Timing.Timer(() => process.Fill(frames));
        return () => timer() / frames.Length;
    }
}
