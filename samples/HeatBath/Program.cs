// A particle with the friction μ(t) = 1/√(1 + t), at kT = 1. Under white noise it stays trapped, though its velocity has
// the right variance. Under the force of a heat bath it spreads as √t.
using Samples;

const int Paths = 5000;
const double WarmUp = 30;
double[] times = [10, 100, 1000];

var white = new Velocity(seed: 1);
var bath = new Bath(seed: 2);
var particle = new Velocity.Stepper();
double[] underWhite = MeanSquareDisplacements(path => white.Reset(seed: 1, path), white.Next);
double[] inBath = MeanSquareDisplacements(WarmUpInBath, StepInBath);

Console.WriteLine($"Mean square displacement of {Paths:N0} particles, with a standard error of {Math.Sqrt(2.0 / Paths):P0}");
Console.WriteLine("   time   white noise   heat bath   thermal theory");
for (int i = 0; i < times.Length; i++)
    Console.WriteLine($"{times[i],7}{underWhite[i],14:F2}{inBath[i],12:F2}{Theory.MeanSquareDisplacement(times[i]),17:F2}");

double StepInBath() => particle.Step(noise: 0, force: bath.Next());

void WarmUpInBath(int path)
{
    bath.Reset(seed: 2, path);
    particle.Reset([]);
    for (int n = 0; n < WarmUp / Bath.Step; n++)
        StepInBath();
}

double[] MeanSquareDisplacements(Action<int> start, Func<double> velocity)
{
    double[] means = new double[times.Length];
    for (int path = 0; path < Paths; path++)
    {
        start(path);
        double position = 0;
        for (int i = 0, n = 0; i < times.Length; i++)
        {
            for (; n < Math.Round(times[i] / Bath.Step); n++)
                position += Bath.Step * velocity();
            means[i] += position * position / Paths;
        }
    }

    return means;
}
