using KernelGen.Discrete;
using static KernelGen.Messages.Text;

namespace KernelGen.Approximation;

/// <summary>A recurrence of one tap and some tails, its stationary law, and the greatest relative error of its spectrum.</summary>
internal sealed record Approximated(Recurrence Recurrence, Lattice Lattice, double Error);

/// <summary>Finds the recurrence whose spectrum follows a sum of parts, and checks it as it will run.</summary>
internal sealed class SpectrumApproximator(double timeStep, double tolerance, CancellationToken cancellation)
    : Approximator(timeStep, tolerance, cancellation)
{
    // Where only the power is promised, the logarithm of the spectrum may stray this far.
    private const double Free = 25;

    /// <summary>How the user can put a floor under a spectrum that has zeros, as a sentence with a space before it.</summary>
    public string FloorAdvice { get; init; } = " Add a constant to it, as a floor.";

    /// <exception cref="ArgumentException">The target has a zero, or cannot be met.</exception>
    public Approximated Solve(params SpectralPart[] parts)
    {
        double lowest = parts.Min(part => part.Lowest);
        LowPower? power = null;
        GreedySearch? search = null;
        Match match = Meet(wanted =>
        {
            search = new(angle => At(parts, angle, lowest), lowest, parts.SelectMany(part => part.Corners), GreedySearch.Unit(wanted), Cancellation);
            if (parts.Any(part => part.Variance is not null))
                power ??= new(angle => parts.Sum(part => part.Variance is null ? part.At(angle).Value : part.Spectrum(angle) + part.Floor), lowest);
            return search.Run(PoleZeroModel.First(search.Probes, power), wanted);
        });

        Recurrence unit = PartialFractions.Of(((PoleZeroModel)match.Model).Sections, TimeStep);
        Probe[] middle = [new(Math.PI / 2, 0, 0)];
        Recurrence recurrence = unit.WithInnovation(Portable.Exp((match.Model.Errors(middle)[0] - Errors(unit, middle)[0]) / 2));
        double error = search!.Check(match.Model, probes => Errors(recurrence, probes)).Error;
        Lattice? lattice = error <= Tolerance ? StepDown.Solve(recurrence, Cancellation) : null;
        if (lattice is not null && parts.All(part => part.Variance is not null))
        {
            double deviation = lattice.Deviation * recurrence.Innovation;
            error = Math.Max(error, Math.Abs(deviation / parts.Sum(part => part.Variance!.Value + part.Floor) * deviation - 1));
        }

        if (lattice is not null && !Conditioning.IsSound(recurrence, lattice))
        {
            throw Require.Refuse(
                "spectrum",
                $"The spectrum falls so steeply and so far that its exponential states would lose their digits in double precision.{FloorAdvice}{Advice}");
        }

        return lattice is not null && error <= Tolerance ? new(recurrence, lattice, error) : throw Require.Refuse(
            "depth",
            $"The spectrum spans a factor of 1e{(search.Probes.Max(probe => probe.Log) - search.Probes.Min(probe => probe.Log)) / Portable.Log(10):F0}, which is more than a recurrence in double precision can follow within {Percent(Tolerance)}. Shorten {Wording.Name("Depth")}, or lengthen the time step.{FloorAdvice}");
    }

    private Probe At(SpectralPart[] parts, double angle, double lowest)
    {
        Cancellation.ThrowIfCancellationRequested();
        double total = 0, least = 0, doubt = 0;
        foreach (SpectralPart part in parts)
        {
            (double value, double held) = part.At(angle);
            (total, least, doubt) = (total + value, least + Math.Min(value, held), doubt + Math.Abs(value - held));
        }

        if (!Require.IsFinite(total))
            throw Require.Refuse("spectrum", $"The spectrum is too large: it overflows at ω = {Round(angle / TimeStep, 4)}.");
        if (!(least > 0))
        {
            string omega = Round(Math.Max(angle, lowest) / TimeStep, 4);
            throw total < -1e-9 * parts.Sum(part => part.Variance ?? 0)
                ? Require.Refuse(
                    "spectrum",
                    $"The correlation has a negative spectrum at ω = {omega}. Either it is not positive definite, and needs {Wording.Name("WhiteNoise")}; or it still oscillates at the end of its memory, and needs to fade within {Wording.Name("Depth")}, as it does with a factor exp(-5t/depth).{Advice}")
                : Require.Refuse(
                    "spectrum",
                    $"The spectrum is zero at ω = {omega}, so no approximation can follow it there within a relative error.{FloorAdvice}{Advice}");
        }

        bool isFree = angle < lowest && parts.Any(part => part.Variance is not null);
        return new(angle, Portable.Log(total), isFree ? Free : Portable.Log(1 + doubt / least));
    }
}
