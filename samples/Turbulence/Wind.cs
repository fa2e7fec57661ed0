using System.Numerics;

namespace Turbulence;

/// <summary>The gusts that one aircraft meets. It is a plain value, so a fleet's winds are one array.</summary>
internal struct Wind(long seed, int aircraft)
{
    // Different streams make the axes and the aircraft independent. The fields change, so they must not be readonly.
    private HeadGust _head = new(seed, stream: 3L * aircraft);
    private SideGust _side = new(seed, stream: 3L * aircraft + 1);
    private VerticalGust _vertical = new(seed, stream: 3L * aircraft + 2);

    /// <summary>Moves on by one frame, and gives the gusts at its end. The frame rate changes where the path is read, but not the path.</summary>
    public Vector3 Advance(double seconds) =>
        new((float)_head.Advance(seconds), (float)_side.Advance(seconds), (float)_vertical.Advance(seconds));
}
