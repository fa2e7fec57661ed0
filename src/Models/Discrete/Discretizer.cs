namespace KernelGen.Discrete;

/// <summary>Turns a continuous model into a recurrence. docs/model.md gives the two schemes.</summary>
internal static class Discretizer
{
    public static Recurrence Discretize(double damping, double sigma, MemoryWeights weights, Scheme scheme)
    {
        double timeStep = weights.TimeStep;
        Recurrence recurrence = Solve(StepRule.Of(damping, timeStep, scheme), weights, sigma);
        return recurrence.IsFinite
            ? recurrence
            : throw Require.Refuse(
                nameof(timeStep), $"The coefficients of the recurrence overflow at time step {timeStep:G6}.");
    }

    // V_{n+1} is also in M_{n+1}, with the weight w_0: move it to the left and divide.
    private static Recurrence Solve(StepRule rule, MemoryWeights weights, double sigma)
    {
        double present = weights.Points.FirstOrDefault() + weights.Windows.Sum(window => window.Weight);
        double divisor = 1 + rule.Late * present;
        if (divisor <= 0)
        {
            throw Require.Refuse(
                "timeStep",
                $"The time step {weights.TimeStep:G6} is too long: the negative memory within one step outweighs the step itself.");
        }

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
        return builder.Build(weights.TimeStep, sigma * rule.Noise / divisor, rule.Force / divisor);
    }
}
