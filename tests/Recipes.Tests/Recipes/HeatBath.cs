namespace KernelGen.Tests.Recipes;

// The velocity of a particle of unit mass, under the friction μ(t) = 1/√(1 + t).
[MemoryProcess(timeStep: 0.1, Sigma = 0)]
[TabulatedKernel(Function = nameof(Mu), Depth = 1e6, Tolerance = 0.002)]
public partial class Friction
{
    public static double Mu(double t) => 1 / Math.Sqrt(1 + t);
}

// The random force of the bath, with the correlation kT·μ(t).
[MemoryProcess(timeStep: 0.1)]
[PrescribedCorrelation(Function = nameof(Correlation), Depth = 1e6, Tolerance = 0.002)]
public partial class BathForce
{
    const double KT = 1;

    static double Correlation(double t) => KT * Friction.Mu(t);
}

public class Particle(long seed, long stream)
{
    readonly Friction.Stepper _velocity = new();
    readonly BathForce _force = new(seed, stream);

    public double Position { get; private set; }

    public void Step() => Position += _force.TimeStep * _velocity.Step(noise: 0, force: _force.Next());
}
