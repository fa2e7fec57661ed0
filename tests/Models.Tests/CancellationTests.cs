using KernelGen.Discrete;
using KernelGen.Inverse;

namespace KernelGen.Tests;

/// <summary>Each test cancels between two stages, so that the later stage must notice by itself.</summary>
public sealed class CancellationTests : IDisposable
{
    private readonly CancellationTokenSource _source = new();

    public static TheoryData<string> Kinds => ["delta", "step", "exponential", "table"];

    public void Dispose() => _source.Dispose();

    [Theory]
    [MemberData(nameof(Kinds))]
    public void TheAnalysisOfAModelStops(string kind)
    {
        MemoryModel model = Model(kind), louder = Model(kind).WithSigma(2);
        Assert.True(model.Variance > 0);
        AssertStops(
            () => model.Roots(1),
            () => model.Roots(3),
            () => model.Thresholds(),
            () => model.Correlation(1),
            () => louder.IsStationary,
            () => louder.Discretize(0.01));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void ASearchUnderWayStops(string kind)
    {
        var function = Model(kind).Analysis.Function("a value");
        AssertStops(() => function.Along(0, 0));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void TheLawOfARecurrenceStops(string kind)
    {
        DiscreteModel fresh = Model(kind).Discretize(0.01), solved = Model(kind).Discretize(0.01).WithVariance(2);
        AssertStops(() => fresh.IsStationary, () => solved.Autocovariance(50), () => solved.Autocovariance(500));
    }

    [Fact]
    public void APrescribedModelKeepsTheToken()
    {
        Prescription found = new Prescriber(1, 0, _source.Token).FromCorrelation([1, 0.5, 0.1]);
        AssertStops(() => found.Departure([0, 0]));
    }

    [Fact]
    public void QuadratureStopsWithinOnePanel()
    {
        int calls = 0;
        double Spectrum(double omega)
        {
            if (++calls == 100)
                _source.Cancel();
            return 1;
        }

        Assert.Throws<OperationCanceledException>(() => new Prescriber(1, 0, _source.Token).FromSpectrum(Spectrum, 60_000));
        Assert.InRange(calls, 100, 109);
    }

    [Fact]
    public void TheStepDownStopsBeforeItsVerdict()
    {
        // It would find this recurrence unstable at its highest order, and never reach the later stages.
        var unstable = Recurrence.Autoregressive(1, [0, 0, -2], 1);
        Assert.Null(StepDown.Solve(unstable, _source.Token));
        AssertStops(() => StepDown.Solve(unstable, _source.Token));
    }

    private MemoryModel Model(string kind) => new(1, 1, kind switch
    {
        "delta" => MemoryKernel.Delta(1, 1),
        "step" => MemoryKernel.Step(2, 1),
        "exponential" => MemoryKernel.Exponential(2, 1),
        _ => MemoryKernel.Tabulated([2, 1, 1, 0], 0.3),
    })
    { Cancellation = _source.Token };

    private void AssertStops(params Func<object?>[] tasks)
    {
        _source.Cancel();
        Assert.All(tasks, task =>
            Assert.Equal(_source.Token, Assert.Throws<OperationCanceledException>(task).CancellationToken));
    }
}
