using KernelGen;

// A particle in the double well U = V⁴/4 − V²/2, pushed by where it was one delay ago:
//     dV = (V − V³) dt − 0.15 V(t − 40) dt + 0.45 dW.
// The feedback tilts it out of the well that it was in then, so its hops fall into step with the delay.
const double Delay = Particle.Delay, Duration = 400_000;

var particle = new Particle.Stepper();
var noise = new WhiteNoise(seed: 7);
double timeStep = Particle.Discrete.TimeStep;

int[] stays = new int[16];
int well = 1;
double lastHop = 0;
for (long n = 0; n * timeStep < Duration; n++)
{
    double v = particle.Value;
    v = particle.Step(noise.Next(), force: v - v * v * v);
    if (v * well > -0.8)
        continue;

    int bin = (int)((n * timeStep - lastHop) / (Delay / 8));
    stays[Math.Min(bin, stays.Length - 1)]++;
    (well, lastHop) = (-well, n * timeStep);
}

Console.WriteLine($"Time spent in a well, over {stays.Sum()} hops. Most stays end soon after the delay of {Delay}.");
for (int bin = 0; bin < stays.Length; bin++)
{
    Console.WriteLine(
        $"{bin * Delay / 8,4}{(bin == stays.Length - 1 ? '+' : ' ')} {stays[bin],6} {new string('#', 50 * stays[bin] / stays.Max())}");
}

// The linear part alone would not hold the particle; the well does.
[MemoryProcess(timeStep: 0.02, Sigma = 0.45, AllowNonStationary = true)]
[DeltaKernel(strength: 0.15 * Delay, delay: Delay)]
internal sealed partial class Particle
{
    public const double Delay = 40;
}

// Independent unit normals: a correlation of 1 at lag 0, and nothing after it.
[MemoryProcess(timeStep: 1)]
[PrescribedCorrelation(Values = [1])]
internal sealed partial class WhiteNoise;
