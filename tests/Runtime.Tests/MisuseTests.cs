using KernelGen.Fourier;
using KernelGen.Lanes;
using KernelGen.Planning;

namespace KernelGen.Tests;

/// <summary>
/// Threads that share one instance may get wrong samples or exceptions, but must stay inside its buffers. A loop that
/// leaves them ends the test run with an access violation.
/// </summary>
public class MisuseTests
{
    private const int Threads = 3, Milliseconds = 400;

    private static readonly MemoryKernel DenseTable = MemoryKernel.Tabulated([3, -1, 2, 0], 5);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ASharedGrowingProcessIsAsGoodAsNewAfterAReset(bool dense)
    {
        DiscreteModel model = new MemoryModel(-100, 1, dense ? [DenseTable] : []).Discretize(0.01, Scheme.Euler);
        IMemoryProcess shared = model.CreateSimulator(1);

        Race(() =>
        {
            try
            {
                shared.Next();
                shared.Fill(stackalloc double[300]);
            }
            catch (Exception expected) when (expected is OverflowException or ArgumentOutOfRangeException)
            {
                shared.Reset(1);
            }
        });

        shared.Reset(2);
        Assert.Equal(model.CreateSimulator(2).Take(600), shared.Take(600));
    }

    [Fact]
    public void ASharedStepperMemoryGivesOnlyPositionsInsideItsBuffer()
    {
        DiscreteModel model = new MemoryModel(2, 1, DenseTable).Discretize(0.01);
        var shared = new StepperMemory(new CompiledProcess(model, model.Start), sumsOldTaps: true);
        shared.Reset([]);

        Race(() => Assert.InRange(shared.Turn(out _), model.Recurrence.Order, shared.Values.Length - 8));
    }

    [Fact]
    public void ASharedConvolverKeepsItsPlaceInTheRing()
    {
        const int Block = FarPlan.FirstLag;
        double[] taps = [.. Enumerable.Range(1, 3 * Block).Select(lag => 1.0 / lag)];
        var filter = PartitionedFilter.Ahead(new FarLevel(Block, Block, taps.Length), taps);
        var values = new AlignedBuffer([.. Enumerable.Range(0, 4 * Block).Select(n => Math.Sin(n))]);
        var shared = new Convolver(filter, new(2 * Block));
        double[] Output(Convolver convolver)
        {
            var output = new AlignedBuffer(Block);
            convolver.Prime(values.At(4 * Block));
            convolver.Push(values.At(3 * Block), output.At(0));
            return output.Span.ToArray();
        }

        Race(() => shared.Push(values.At(0), default, wanted: false));

        Assert.Equal(Output(new(filter, new(2 * Block))), Output(shared));
    }

    private static void Race(Action misuse)
    {
        long end = Environment.TickCount64 + Milliseconds;
        void Repeat()
        {
            while (Environment.TickCount64 < end)
                misuse();
        }

        Task.WaitAll(Enumerable.Range(0, Threads).Select(_ => Task.Factory.StartNew(
            Repeat, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)));
    }
}
