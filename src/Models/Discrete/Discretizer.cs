namespace KernelGen.Discrete;

/// <summary>Turns a continuous model into a recurrence. docs/model.md gives the two schemes.</summary>
internal static class Discretizer
{
    public static Recurrence Discretize(double damping, double sigma, MemoryWeights weights, Scheme scheme)
    {
        var rule = StepRule.Of(damping, weights.TimeStep, scheme);
        return Build(rule, weights, sigma, Divisor(rule, weights));
    }

    /// <summary>The same for a memory that holds a function of the values.</summary>
    public static NonlinearRecurrence WithResponse(double damping, double sigma, MemoryWeights weights, Scheme scheme)
    {
        var rule = StepRule.Of(damping, weights.TimeStep, scheme);
        return new(Build(rule with { Decay = 0 }, weights, sigma, divisor: 1), rule.Decay, rule.Late * weights.Present);
    }

    /// <summary>V_{n+1} is also in M_{n+1}, with the weight w_0. Once that is moved to the left, the step is divided by this.</summary>
    public static double Divisor(StepRule rule, MemoryWeights weights) => 1 + rule.Late * weights.Present is var divisor && !(divisor <= 0)
        ? divisor
        : throw Require.Refuse("timeStep", $"The time step {weights.TimeStep:G6} is too long: the negative memory within one step outweighs the step itself.");

    /// <summary>The terms of a rule but for that of w_0 in M_{n+1}, over a divisor.</summary>
    public static Recurrence Build(StepRule rule, MemoryWeights weights, double sigma, double divisor)
    {
        double early = -rule.Early / divisor, late = -rule.Late / divisor;
        var builder = new RecurrenceBuilder();
        for (int r = 0; r < weights.Points.Count; r++)
        {
            builder.AddTap(r + 1, early * weights.Points[r]);
            if (r > 0)
                builder.AddTap(r, late * weights.Points[r]);
        }

        foreach ((int last, double weight) in weights.Windows)
        {
            builder.AddWindow(last, (early + late) * weight);
            builder.AddTap(last + 1, early * weight);
        }

        foreach ((Complex first, Complex ratio) in weights.Geometrics)
        {
            builder.AddTap(1, late * first.Real);
            builder.AddTail((early + late * ratio) * first, ratio);
        }

        // Last, so that the small terms of f₁ are added up before they meet the large one.
        builder.AddTap(1, rule.Decay / divisor);
        Recurrence recurrence = builder.Build(weights.TimeStep, sigma * rule.Noise / divisor, rule.Force / divisor);
        return recurrence.IsFinite
            ? recurrence
            : throw Require.Refuse("timeStep", $"The coefficients of the recurrence overflow at time step {weights.TimeStep:G6}.");
    }
}
