using System.Numerics;
using KernelGen;

namespace Samples;

/// <summary>From the memory to the thresholds, roots and correlation.</summary>
internal static class DirectProblem
{
    public static void Print()
    {
        Limits(
            "Delta kernel",
            MemoryKernel.Delta(strength: 1, delay: 1),
            $"1/e = {1 / Math.E:F4}",
            $"π/2 = {Math.PI / 2:F4}");
        Limits("Step kernel", MemoryKernel.Step(strength: 1, depth: 1), "0.648", $"π²/2 = {Math.PI * Math.PI / 2:F4}");

        MemoryModel ringing = Ringing.Model;
        Complex root = ringing.Roots(1)[0];
        Table.Heading("Figure 1");
        Table.Row("(a) decay rate", "0.105", Relaxing.Model.Roots(1)[0].Real);
        Table.Row("(b) decay rate", "0.162", root.Real);
        Table.Row("(b) frequency", "2.94", root.Imaginary);
        Table.Row(
            "(b) slope of C at 0+, over σ²",
            "-1/2",
            (ringing.Correlation(1e-7) - ringing.Variance) / 1e-7 / (ringing.Sigma * ringing.Sigma),
            "F4");

        Table.Heading("Figure 1b as sampled at the time step 0.025");
        foreach (Scheme scheme in (Scheme[])[Scheme.Euler, Scheme.Trapezoid])
        {
            DiscreteModel discrete = ringing.Discretize(0.025, scheme);
            double[] c = discrete.Autocovariance(1000);
            double error = c.Select((value, lag) => Math.Abs(value - ringing.Correlation(lag * discrete.TimeStep))).Max();
            Table.Row($"{scheme}: decay rate", "0.162", DecayRate(c, lag: 800) / discrete.TimeStep);
            Table.Row($"{scheme}: greatest error of C, in % of C(0)", "", 100 * error / ringing.Variance, "F2");
        }
    }

    private static void Limits(string name, MemoryKernel kernel, string oscillation, string upper)
    {
        Thresholds thresholds = new MemoryModel(damping: 0, sigma: 1, kernel).Thresholds()!;
        Table.Heading($"{name}, no damping");
        Table.Row("stationary above the strength", "0", thresholds.Lower);
        Table.Row("oscillating above", oscillation, thresholds.Oscillation!.Value);
        Table.Row("stationary below", upper, thresholds.Upper);
    }

    // For a damped cosine, C(n)² − C(n − 1)·C(n + 1) is the square of its envelope times a constant.
    private static double DecayRate(double[] c, int lag)
    {
        double Envelope(int n) => c[n] * c[n] - c[n - 1] * c[n + 1];
        return Math.Log(Envelope(lag) / Envelope(lag + 1)) / 2;
    }
}
