namespace KernelGen.Tests.Recipes;

// The mean fractional frequency over each step. Its running sum, times the step, is the time error in seconds.
[MemoryProcess(timeStep: Dt)]
[PrescribedSpectrum(Function = nameof(Spectrum), Unit = SpectrumUnit.PerHertz, Depth = 1e8)]
public partial class Clock
{
    const double Dt = 1;
    const double WhitePhase = 2e-20;        // h₂
    const double FlickerPhase = 1e-21;      // h₁
    const double WhiteFrequency = 2e-23;    // h₀
    const double FlickerFrequency = 7e-27;  // h₋₁
    const double RandomWalk = 1e-32;        // h₋₂

    static double Spectrum(double f)
    {
        // The spectrum of the time error, times 4π², with the aliases of the frequency noises.
        double phase = WhitePhase + FlickerPhase / f;
        for (int k = -8; k <= 8; k++)
        {
            double alias = Math.Abs(f + k / Dt);
            phase += (FlickerFrequency + RandomWalk / alias) / (alias * alias * alias);
        }

        double gain = Math.Sin(Math.PI * f * Dt) / (Math.PI * Dt);
        return WhiteFrequency + gain * gain * phase;
    }
}
