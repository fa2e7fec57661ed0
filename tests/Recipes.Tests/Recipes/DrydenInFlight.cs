namespace KernelGen.Tests.Recipes;

// Both have unit variance, and their time is the distance flown in scale lengths, x/L.
[MemoryProcess(timeStep: 0.002, Damping = 1, Variance = 1)]
public partial struct UnitAlong;

[MemoryProcess(timeStep: 0.002)]
[PrescribedCorrelation(Function = nameof(Correlation), Depth = 20, Tolerance = 0.01)]
public partial struct UnitAcross
{
    static double Correlation(double x) => (1 - x / 2) * Math.Exp(-x);
}

public struct LowAltitudeGusts(long seed, long aircraft)
{
    UnitAlong _u = new(seed, stream: 3 * aircraft);
    UnitAcross _v = new(seed, stream: 3 * aircraft + 1), _w = new(seed, stream: 3 * aircraft + 2);

    // In metres and seconds. The wind at 20 ft is 7.7 m/s for light turbulence, 15.4 for moderate and 23.2 for severe.
    public (double U, double V, double W) Advance(double elapsed, double airspeed, double height, double windAt20Feet)
    {
        double h = Math.Clamp(height, 3.048, 304.8), factor = 0.177 + 0.000823 * h / 0.3048;
        double length = h / Math.Pow(factor, 1.2), distance = airspeed * elapsed;
        double vertical = 0.1 * windAt20Feet, horizontal = vertical / Math.Pow(factor, 0.4);
        return (horizontal * _u.Advance(distance / length), horizontal * _v.Advance(distance / length), vertical * _w.Advance(distance / h));
    }
}
