using BenchmarkDotNet.Attributes;

namespace KernelGen.Benchmarks;

/// <summary>The six workloads under BenchmarkDotNet. Times are for one sample.</summary>
[InProcess]
[MemoryDiagnoser]
public class FillBenchmarks
{
    private readonly double[] _buffer = new double[Workload.Samples];
    private IMemoryProcess? _generated, _runTime;

    public static IEnumerable<string> Names => Workload.Standard.Select(workload => workload.Name);

    [ParamsSource(nameof(Names))]
    public string Name { get; set; } = "";

    [GlobalSetup]
    public void Start()
    {
        Workload workload = Workload.Standard.Single(candidate => candidate.Name == Name);
        _generated = workload.Create();
        _runTime = workload.Discrete().CreateSimulator(1);
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Workload.Samples)]
    public void Generated() => _generated!.Fill(_buffer);

    [Benchmark(OperationsPerInvoke = Workload.Samples)]
    public void RunTime() => _runTime!.Fill(_buffer);
}
