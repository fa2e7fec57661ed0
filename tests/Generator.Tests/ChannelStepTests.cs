using System.Numerics;
using KernelGen.Compiler;
using KernelGen.Discrete;
using KernelGen.Generator.Writing;

namespace KernelGen.Tests;

/// <summary>A step with two inputs and two outputs, against the sum over all lags that defines it.</summary>
public class ChannelStepTests
{
    private const int Steps = 60, Order = 4;

    private static readonly Coupling[] Couplings =
    [
        new([0.5, 0, -0.1], [], [new(0.1, 0.5)]),
        new([0.2, 0.05, 0, 0], [new(4, -0.03)], [], From: 1),
        new([-0.3], [], [new(new(0.1, 0.05), new(0.3, 0.6))], To: 1),
        new([0.4, 0, 0, 0.1], [new(2, 0.02)], [], From: 1, To: 1),
    ];

    private static readonly double[][] Inputs = [.. Enumerable.Range(0, Steps).Select(n => (double[])[Math.Sin(n * n), Math.Cos(3 * n)])];

    [Fact]
    public void ItsTermsAndUpdatesGiveTheValues()
    {
        var step = new Step(Couplings);
        double[] slots = new double[step.Slots.Length];
        List<double[]> values = [];
        double Before(Past past) => past.Lag <= values.Count ? values[^past.Lag][past.Channel] : 0;
        foreach (double[] inputs in Inputs)
        {
            double[] outputs = [.. inputs.Select((input, channel) =>
                input + step.Terms(Order, channel).Sum(term => term.Factor * (term.Operand is Slot slot ? slots[slot.Index] : Before((Past)term.Operand))))];
            step.Advance(slots, outputs, Before);
            values.Add(outputs);
        }

        Close.All(Expected(), [.. values.SelectMany(frame => frame)], 1e-13);
    }

    [Fact]
    public void TheWriterOfAllStepsWritesIt()
    {
        var plan = StepPlan.UpTo(Order, new Step(Couplings));
        var code = new CodeWriter(new(12, HasVectors: true, HidesRuntime: false, Optimizes: true));
        var writer = new StepWriter(
            code, plan, Sums.Plain, StepStorage.InVariables(past => $"v[2 * (n - {past.Lag}) + {past.Channel}]", input => $"v[2 * n + {input.Channel}]"));
        writer.WriteValue();
        writer.WriteUpdates();
        string loop = $$"""
            public static void Run(double[] v)
            {
                double {{string.Join(", ", plan.Slots.Select(slot => $"_{slot.Name} = 0"))}};
                for (int n = {{Order}}; 2 * n < v.Length; n++)
                {
                    {{code}}
                    (v[2 * n], v[2 * n + 1]) = (next, nextOf1);
                }
            }
            """;

        double[] values = [.. new double[2 * Order], .. Inputs.SelectMany(frame => frame)];
        TestProject.Of("[MemoryProcess(0.1, Damping = 1)]", loop).InDebug().Run().Class().Type.GetMethod("Run")!.Invoke(null, [values]);
        Close.All(Expected(), values[(2 * Order)..], 1e-13);
    }

    private static double[] Expected()
    {
        double[] v = [.. Inputs.SelectMany(frame => frame)];
        for (int n = 0; n < Steps; n++)
        {
            foreach (Coupling coupling in Couplings)
                v[2 * n + coupling.To] += Enumerable.Range(1, n).Sum(lag => Coefficient(coupling, lag) * v[2 * (n - lag) + coupling.From]);
        }

        return v;
    }

    private static double Coefficient(Coupling coupling, int lag) => coupling.Taps.ElementAtOrDefault(lag - 1)
        + coupling.Windows.Where(window => lag <= window.Length).Sum(window => window.Weight)
        + coupling.Tails.Where(_ => lag >= 2).Sum(tail => (tail.Weight * Complex.Pow(tail.Ratio, lag - 2)).Real);
}
