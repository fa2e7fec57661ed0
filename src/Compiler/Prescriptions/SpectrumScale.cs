using KernelGen.Inverse;
using static KernelGen.Messages.Text;

namespace KernelGen.Compiler;

/// <summary>Converts a spectrum from the unit in which it was given to the two-sided S(ω) = G(ω/2π)/2.</summary>
/// <param name="Unit">That unit.</param>
/// <param name="Site">Where the spectrum was given.</param>
internal sealed record SpectrumScale(SpectrumUnit Unit, Site Site)
{
    private const double Turn = 2 * Math.PI;

    /// <summary>What the frequencies are measured in, for a message.</summary>
    public string Frequencies => InHertz ? "hertz" : "radians per unit time";

    private bool InHertz => Unit != SpectrumUnit.PerRadian;

    public Func<double, double> Convert(Func<double, double> given) => InHertz ? omega => Power(given(omega / Turn), omega / Turn) : given;

    public Curve Convert(Curve given) => InHertz
        ? new([.. given.Abscissas.Select(hertz => Turn * hertz)], [.. given.Values.Zip(given.Abscissas, Power)], null) { IsLogLog = true }
        : given;

    /// <summary>A frequency as the user would write it.</summary>
    public string Number(double omega) => InHertz ? $"{Round(omega / Turn, 4)} Hz" : Round(omega, 4);

    /// <summary>The same after its symbol.</summary>
    public string Equation(double omega) => $"{(InHertz ? "f" : "ω")} = {Number(omega)}";

    /// <summary>The sentence that follows a mention of π/timeStep.</summary>
    public string Note(double timeStep) => InHertz ? $"That is the Nyquist frequency, {Number(Math.PI / timeStep)}." : Prescriber.RadiansNote;

    private double Power(double value, double hertz)
    {
        if (value < 0 && Unit is SpectrumUnit.PerHertz or SpectrumUnit.PerRootHertz)
            throw new RefusalException(Rule.NotRealisable, Site, $"The spectrum must not be negative, but is {value:G6} at f = {hertz:G6} Hz.");
        double power = Unit switch
        {
            SpectrumUnit.PerHertz => value / 2,
            SpectrumUnit.PerRootHertz => value * value / 2,
            SpectrumUnit.Decibels => Portable.Pow(10, value / 10) / 2,
            _ => Portable.Pow(10, value / 10),
        };
        return Require.IsFinite(power) && Require.IsFinite(Turn * hertz) ? power
            : throw new RefusalException(Rule.Overflow, Site, $"The spectrum is {value:G6} at f = {hertz:G6} Hz, which overflows as a power.");
    }
}
