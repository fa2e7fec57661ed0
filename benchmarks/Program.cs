using System.Globalization;
using BenchmarkDotNet.Running;
using KernelGen.Benchmarks;
using KernelGen.Benchmarks.Reports;

Dictionary<string, Action> reports = new()
{
    ["peers"] = PeersReport.Print,
    ["narrow"] = PeersReport.PrintWithoutAvx512,
    ["exponentials"] = ExponentialsReport.Print,
    ["configurations"] = ConfigurationsReport.Print,
    ["calls"] = CallsReport.Print,
    ["first"] = FirstCallsReport.Print,
    ["start"] = StartReport.Print,
    ["stepper"] = StepperReport.Print,
    ["embedding"] = EmbeddingReport.Print,
    ["runtime"] = RunTimeReport.Print,
    ["nonlinear"] = NonlinearReport.Print,
    ["channels"] = ChannelsReport.Print,
    ["depth"] = DepthReport.Print,
    ["long"] = LongMemoryReport.Print,
    ["sweep"] = SweepReport.Print,
    ["crossovers"] = CrossoversReport.Print,
    ["roots"] = RootsReport.Print,
    ["generator"] = GeneratorReport.Print,
    ["build"] = BuildReport.Print,
    ["fit"] = FitReport.PrintPeers,
    ["kinds"] = FitReport.PrintKinds,
    ["short"] = ShortPathsReport.Print,
    ["montecarlo"] = MonteCarloReport.Print,
    ["tool"] = ToolReport.Print,
};

if (args is ["benchmarkdotnet", .. string[] options])
{
    BenchmarkRunner.Run<FillBenchmarks>(args: options);
    return 0;
}

if (args is [FirstCallsReport.Child, string workload])
{
    FirstCallsReport.PrintHere(workload);
    return 0;
}

if (args is [ChannelsReport.Child or ShortPathsReport.Child])
{
    (args[0] == ChannelsReport.Child ? ChannelsReport.PrintHere : (Action)ShortPathsReport.PrintHere)();
    return 0;
}

if (args is [MonteCarloReport.Child, string method, string steps])
{
    MonteCarloReport.PrintRates(method, int.Parse(steps, CultureInfo.InvariantCulture));
    return 0;
}

if (args is [FitReport.Child, string kind, string gaps])
{
    FitReport.PrintKind(kind, double.Parse(gaps, CultureInfo.InvariantCulture));
    return 0;
}

string[] names = args switch { [] => ["peers"], ["all"] => [.. reports.Keys], _ => args };
if (names.FirstOrDefault(name => !reports.ContainsKey(name)) is string unknown)
{
    Console.Error.WriteLine(
        $"There is no report '{unknown}'. Choose from: all, benchmarkdotnet, {string.Join(", ", reports.Keys)}.");
    return 1;
}

foreach (string name in names)
    reports[name]();
return 0;
