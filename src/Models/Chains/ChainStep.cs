using KernelGen.Discrete;

namespace KernelGen.Chains;

/// <summary>One step of a chain, as ordered terms over named slots.</summary>
internal static class ChainStep
{
    /// <summary>From the input to the next value. Each state is final as soon as its stage has been passed.</summary>
    public static IEnumerable<Assignment> Of(Chain chain, Local input)
    {
        Summand[] total = [];
        int index = 1;
        foreach (Stage<double> stage in chain.Stages)
        {
            Slot[] states = [.. chain.Slots.Skip(index).Take(stage.Order)];
            Summand[] Change(double gain, params double[] factors) => [.. states.Select((state, i) => new Summand(factors[i], state)), new(gain, input)];

            Summand[][] changes = [Change(stage.Gain1, stage.Change11, stage.Change12), Change(stage.Gain2, stage.Change21, stage.Change22)];
            index += stage.Order;
            bool isLast = index > chain.States;
            var passed = new Local($"passed{index - 1}");
            if (!isLast)
                yield return new(passed, [new(stage.Transmission, states[0]), new(-stage.Reflection, input)]);
            for (int i = 0; i < states.Length; i++)
            {
                // The state comes last, so that its small change is rounded by itself first.
                yield return new(states[i], [.. changes[i], new(1, states[i])]);
                total = [.. total, new(chain.Weights[states[i].Index - 1], states[i].Updated)];
            }

            Local sum = isLast ? Local.Next : new($"total{index - 1}");
            yield return new(sum, total);
            (total, input) = ([new(1, sum)], passed);
        }
    }
}
