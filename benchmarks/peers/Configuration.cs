// The program that the report on configurations builds in each of them. It prints nanoseconds a sample: a line for
// Fill, one for Next and one for Ensemble.Step, which leaves out the deep tables.
using KernelGen.Benchmarks;

Workload[] workloads = [.. Workload.Standard, Workload.Exponentials];
Print(workloads.Select(workload => Workload.FillOf(workload.Create())), Workload.Samples);
Print(workloads.Select(workload => workload.NextLoop()), Workload.Samples);
Print(workloads.Select(workload => workload.Name is "table200" or "table4096" ? null : workload.EnsembleStep()), Workload.Paths);

static void Print(IEnumerable<Action?> actions, int samples) => Console.WriteLine(string.Join(
    ' ', Timing.Undisturbed([.. actions.Select(action => action is null ? () => 0 : Timing.Timer(action))]).Select(time => time / samples)));
