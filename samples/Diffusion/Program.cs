// At either end of its stationary interval a process diffuses: its variance grows without bound. With the delta
// kernel and no damping the ends are the strengths 0 and π/2. The one argument is the folder for the figure.
using KernelGen;
using OxyPlot;
using OxyPlot.Legends;
using Samples;

const int Paths = 20_000, Steps = 1200, Every = 20;
double timeStep = Plain.Discrete.TimeStep, end = Steps * timeStep;

var variances = new Chart($"Variance of {Paths:N0} paths that start at rest", "time t", "variance");
var paths = new Chart("One path of each", "time t", "V(t)");
var plain = new Plain.Ensemble(Paths, seed: 1);
var oscillating = new Oscillating.Ensemble(Paths, seed: 2);
Follow("strength 0: plain", Plain.Model, strength: 0, Chart.Red, plain.Step, () => plain.Values);
Follow(
    "strength π/2: oscillating", Oscillating.Model, Math.PI / 2, Chart.Blue, oscillating.Step, () => oscillating.Values);
variances.Dots("simulated", []);
Trace(new Plain(seed: 3), Chart.Red);
Trace(new Oscillating(seed: 4), Chart.Blue);

(variances.Legend.LegendPosition, variances.Y.Minimum, variances.X.MajorStep, variances.Y.MajorStep) =
    (LegendPosition.TopLeft, 0, 2, 2);
paths.X.Minimum = 0;
new Figure(900, 400).Add(variances, 0, 0, 470, 400).Add(paths, 470, 0, 430, 400)
    .Save(args.Length > 0 ? args[0] : Path.Combine("artifacts", "diffusion"), "diffusion.svg");

void Follow(
    string name, MemoryModel model, double strength, OxyColor colour, Action step, Func<ReadOnlySpan<double>> values)
{
    var measured = new List<DataPoint>();
    for (int n = 1; n <= Steps; n++)
    {
        step();
        if (n % Every == 0)
            measured.Add(new(n * timeStep, MeanSquare(values())));
    }

    // The mean square of n normal numbers has the relative standard error √(2/n).
    double worst = measured.Max(point => Math.Abs(point.Y / Theory.Variance(strength, point.X) - 1));
    double errors = worst / Math.Sqrt(2.0 / Paths);
    Console.WriteLine($"{name} Brownian motion ({model.Regime}, frequency {model.Roots(1)[0].Imaginary:F4})");
    Console.WriteLine(
        $"  variance at t = {end}: {measured[^1].Y:F3} measured, {Theory.Variance(strength, end):F3} in theory");
    Console.WriteLine($"  greatest gap over {measured.Count} times: {100 * worst:F1}%, or {errors:F1} standard errors");
    variances.Line(name, Chart.Curve(t => Theory.Variance(strength, t), end), colour);
    variances.Dots(null, measured, size: 2.2);
}

void Trace(IMemoryProcess process, OxyColor colour)
{
    double[] path = new double[5 * Steps];
    process.Fill(path);
    paths.Line(null, Chart.Points(path, timeStep, first: timeStep).Where((_, n) => n % 10 == 9), colour, width: 1.2);
}

static double MeanSquare(ReadOnlySpan<double> values)
{
    double sum = 0;
    foreach (double value in values)
        sum += value * value;
    return sum / values.Length;
}
