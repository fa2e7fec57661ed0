namespace KernelGen.Analysis;

/// <summary>A rectangle of rates above the real axis. If Bottom is 0, it includes its mirror image.</summary>
internal readonly record struct Box(double Left, double Right, double Bottom, double Top)
{
    public bool IsMirrored => Bottom == 0;

    public bool IsWide => Right - Left > (IsMirrored ? 2 * Top : Top - Bottom);

    public Complex Centre => new(Left / 2 + Right / 2, IsMirrored ? 0 : Bottom / 2 + Top / 2);

    public bool Contains(Complex rate) => rate.Real >= Left && rate.Real <= Right
        && rate.Imaginary <= Top && rate.Imaginary >= (IsMirrored ? -Top : Bottom);

    /// <summary>Cuts it in two at a share of its width or height: left and right, or lower and upper.</summary>
    public (Box First, Box Second) Split(double share, bool acrossWidth)
    {
        double x = Left + share * (Right - Left), y = Bottom + share * (Top - Bottom);
        return acrossWidth
            ? (this with { Right = x }, this with { Left = x })
            : (this with { Top = y }, this with { Bottom = y });
    }
}
