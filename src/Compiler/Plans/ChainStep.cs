using KernelGen.Chains;
using KernelGen.Discrete;

namespace KernelGen.Compiler;

/// <summary>One step of a chain, as ordered terms over named slots.</summary>
/// <remarks>
/// Each stage waits for what the one before passes on. So that this is one addition and no product, the signal is carried
/// as a variable times a known factor, which takes up the reflections.
/// </remarks>
internal static class ChainStep
{
    // A smaller factor is multiplied out, which keeps the variable in range, and allows a reflection of 0.
    private const double LeastFactor = 1e-6;

    /// <summary>From the input to the next value. Each state is final as soon as its stage has been passed.</summary>
    public static IEnumerable<Assignment> Of(Chain chain, Operand input)
    {
        Summand signal = new(1, input);
        Summand[] total = [];
        int index = 1;
        foreach (Stage<double> stage in chain.Stages)
        {
            Slot[] states = [.. chain.Slots.Skip(index).Take(stage.Order)];
            index += stage.Order;
            bool isLast = index > chain.States;
            double reflected = -stage.Reflection * signal.Factor;
            Summand passed = new(Math.Abs(reflected) < LeastFactor ? 1 : reflected, new Local($"passed{index - 1}"));
            if (!isLast)
                yield return new(passed.Operand, [new(stage.Transmission / passed.Factor, states[0]), new(reflected / passed.Factor, signal.Operand)]);

            (double Gain, double[] Changes)[] rows = [(stage.Gain1, [stage.Change11, stage.Change12]), (stage.Gain2, [stage.Change21, stage.Change22])];
            foreach ((Slot state, (double gain, double[] changes)) in states.Zip(rows, (state, row) => (state, row)))
            {
                // The state itself comes last, so that its small change is rounded by itself first.
                yield return new(state, [.. states.Select((other, j) => new Summand(changes[j], other)), signal with { Factor = gain * signal.Factor }, new(1, state)]);
                total = [.. total, new(chain.Weights[state.Index - 1], state.Updated)];
            }

            Local sum = isLast ? new Output() : new Local($"total{index - 1}");
            yield return new(sum, total);
            (total, signal) = ([new(1, sum)], passed);
        }
    }
}
