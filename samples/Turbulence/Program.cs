using System.Numerics;
using System.Runtime.CompilerServices;
using Turbulence;

const int Aircraft = 2000;
const double Flight = 60;

Console.WriteLine($"A minute of Dryden gusts (head, side, vertical) in m/s, for {Aircraft} aircraft of {Unsafe.SizeOf<Wind>()} bytes each.");
Console.WriteLine($"{"frame time",-16} {"frames",8}   {"standard deviation",-20}   last gust of the last aircraft");
foreach ((double shortest, double longest) in ((double, double)[])[(0.004, 0.008), (0.010, 0.035), (0.030, 0.250)])
{
    Wind[] fleet = [.. Enumerable.Range(0, Aircraft).Select(aircraft => new Wind(seed: 42, aircraft))];
    var clock = new Random(1);
    Vector3 gust = default;
    double head = 0, side = 0, vertical = 0;
    int frames = 0;
    for (double left = Flight; left > 0; frames++)
    {
        double frame = Math.Min(left, shortest + (longest - shortest) * clock.NextDouble());
        left -= frame;

        // By reference: a copy would move on, and leave the one in the array behind.
        foreach (ref Wind wind in fleet.AsSpan())
        {
            gust = wind.Advance(frame);
            Vector3 squares = gust * gust / Aircraft;
            (head, side, vertical) = (head + squares.X, side + squares.Y, vertical + squares.Z);
        }
    }

    string deviations = Columns(Math.Sqrt(head / frames), Math.Sqrt(side / frames), Math.Sqrt(vertical / frames));
    string range = $"{1000 * shortest} to {1000 * longest} ms";
    Console.WriteLine($"{range,-16} {frames,8}  {deviations}  {Columns(gust.X, gust.Y, gust.Z)}");
}

Console.WriteLine($"{"prescribed",-25}  {Columns(Dryden.LevelSigma, Dryden.LevelSigma, Dryden.VerticalSigma)}");

static string Columns(double x, double y, double z) => $"{x,6:F3} {y,6:F3} {z,6:F3} ";
