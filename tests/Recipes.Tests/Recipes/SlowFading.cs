namespace KernelGen.Tests.Recipes;

// One quadrature. Its time is in periods of the Doppler shift, with 64 samples in each.
#pragma warning disable KG019 // J₀ fades only as 1/√t, so any depth cuts it off.
[MemoryProcess(timeStep: 1 / 64.0, Variance = 0.5)]
[PrescribedCorrelation(Function = nameof(Correlation), Depth = 16)]
public partial class UnitJakes
{
    static double Correlation(double periods) => SpecialFunctions.BesselJ(0, 2 * Math.PI * periods);
}
#pragma warning restore KG019

public class SlowFading(long seed, long channel)
{
    readonly FrameSampler _i = new(new UnitJakes(seed, stream: 2 * channel)), _q = new(new UnitJakes(seed, stream: 2 * channel + 1));

    // The gain at the next sample of the signal. Both arguments are in hertz.
    public (double I, double Q) Next(double doppler, double sampleRate) => (_i.Advance(doppler / sampleRate), _q.Advance(doppler / sampleRate));
}
