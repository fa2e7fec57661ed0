using KernelGen;

namespace Samples;

/// <summary>From the correlation of figure 2 to the damping, memory and noise.</summary>
internal static class InverseProblem
{
    public static void Print()
    {
        DiscreteModel generated = Prescribed.Discrete;
        double timeStep = generated.TimeStep;
        Memory("Figure 2, time step 0.1, depth 20", generated, "1.9", "0.64", "0.34");
        double sigma = Math.Sqrt(2 * (Prescribed.Target(0) - Prescribed.Target(timeStep)) / timeStep);
        Table.Row("σ, where the paper takes √(2(C₀ − C₁)/Δt)", $"{sigma:F4}", generated.Sigma);
        Table.Row(
            "variance with that σ",
            $"{generated.Variance * Math.Pow(sigma / generated.Sigma, 2):F4}",
            generated.Variance);

        // The paper does not give its depth.
        foreach (double depth in (double[])[3, 5])
            Memory($"Figure 2, time step 0.1, depth {depth}", Solve(timeStep, depth), "1.9", "0.64", "0.34");

        // For C = (1 − bt)e^(−at) the memory is exactly exponential.
        const double A = 1.1, B = 1;
        double rate = A * Math.Sqrt((A - B) / (A + B));
        DiscreteModel fine = Solve(0.002, 20);
        Memory(
            "Figure 2, time step 0.002, depth 20",
            fine,
            $"{2 * A - rate:F4}",
            $"{(A - rate) * (A - rate):F4}",
            $"{rate:F4}",
            "limit Δt → 0");
        Table.Row("σ", $"{Math.Sqrt(2 * (A + B)):F4}", fine.Sigma);
    }

    /// <summary>The exponential through the memory at the first lag and at time 1.</summary>
    public static (double Amplitude, double Rate) Exponential(DiscreteModel model)
    {
        double[] kernel = model.Kernel((int)Math.Round(1 / model.TimeStep));
        double rate = Math.Log(kernel[0] / kernel[^1]) / (1 - model.TimeStep);
        return (kernel[0] * Math.Exp(rate * model.TimeStep), rate);
    }

    private static DiscreteModel Solve(double timeStep, double depth) => DiscreteModel.FromCorrelation(
        [.. Enumerable.Range(0, (int)Math.Round(depth / timeStep) + 1).Select(lag => Prescribed.Target(lag * timeStep))],
        timeStep);

    private static void Memory(
        string title, DiscreteModel model, string damping, string amplitude, string rate, string source = "paper")
    {
        (double Amplitude, double Rate) memory = Exponential(model);
        Table.Heading(title, source);
        Table.Row("damping ν", damping, model.Damping);
        Table.Row("amplitude of μ", amplitude, memory.Amplitude);
        Table.Row("decay rate of μ", rate, memory.Rate);
    }
}
