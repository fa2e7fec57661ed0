using System.Numerics;

namespace Turbulence;

/// <summary>
/// The gusts at any time. The processes keep their fixed step and a frame reads between two samples, so the frame rate
/// changes neither the statistics nor the path.
/// </summary>
internal sealed class Wind
{
    private readonly HeadGust _head;
    private readonly SideGust _side;
    private readonly VerticalGust _vertical;
    private Vector3 _earlier, _later;
    private double _fraction;

    public Wind(long seed)
    {
        // Different streams make the axes independent.
        (_head, _side, _vertical) = (new(seed, stream: 0), new(seed, stream: 1), new(seed, stream: 2));
        (_earlier, _later) = (Sample(), Sample());
    }

    /// <summary>Moves on by one frame, without allocating.</summary>
    public Vector3 Advance(double seconds)
    {
        for (_fraction += seconds / Dryden.TimeStep; _fraction >= 1; _fraction--)
            (_earlier, _later) = (_later, Sample());
        return Vector3.Lerp(_earlier, _later, (float)_fraction);
    }

    private Vector3 Sample() => new((float)_head.Next(), (float)_side.Next(), (float)_vertical.Next());
}
