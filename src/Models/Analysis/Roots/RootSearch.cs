using KernelGen.Terms;

namespace KernelGen.Analysis;

/// <summary>
/// Finds the slowest roots by branch and bound. A box near the origin yields as many as are wanted. Bands of rising
/// frequency are then searched for slower ones, until λ − ν outweighs the memory. Every box is counted by the argument
/// principle and halved until it has one root, so none is missed.
/// </summary>
internal sealed class RootSearch(CharacteristicFunction function, int wanted)
{
    /// <summary>The most roots that can be asked of a model that has infinitely many.</summary>
    public const int MostRoots = 10_000;

    // A box with more roots is first cut down to the part that can improve on those found.
    private const int FewRoots = 16;

    // Height times depth, in radians. A taller band is halved unless a few bounds suffice to count its roots.
    private const double ShortBand = 128;

    // Where a box is cut: off centre, because round numbers are likely places for roots and poles.
    private static readonly double[] Cuts = [0.4871, 0.5913, 0.3719, 0.7127, 0.2543];

    private readonly RootCounter _counter = new(function);
    private readonly RootList _found = new(function, wanted);

    public Complex[] Run()
    {
        if (function.Terms.Length == 0)
            return [function.Damping];
        function.Work.Units += 2e4 * Math.Min(wanted, function.Depth > 0 ? MostRoots : function.Poles.Length);
        Box box = SearchNearOrigin();
        for (double top = box.Top; function.Depth > 0 && !function.HasNoRoot(_found.Cutoff, top); top *= 2)
            SearchBand(box with { Bottom = top, Top = 2 * top });
        return _found.Slowest;
    }

    /// <summary>Whether the slowest root is complex. That is often known long before the root is.</summary>
    public static bool Oscillates(CharacteristicFunction function)
    {
        if (function.Terms.Length == 0)
            return false;

        // The first box holds every real root that could be slower than the best in it.
        var search = new RootSearch(function, 1);
        search.SearchNearOrigin();
        return search._found.Slowest[0].Imaginary != 0 || new RootSearch(function, 1).Run()[0].Imaginary != 0;
    }

    private Box SearchNearOrigin()
    {
        (Box Box, int Count) near = function.Depth > 0 ? BoxWithEnoughRoots() : BoxWithAllRoots();
        Search(near);
        return near.Box;
    }

    private (Box Box, int Count) BoxWithAllRoots()
    {
        double reach = 1.5 * function.Scale;
        var box = new Box(-reach, reach, 0, reach);
        int count = function.Poles.Length + 1;
        return _counter.Count(box) == count ? (box, count) : throw function.Work.Unresolved();
    }

    // Far enough to the right the deepest memory outweighs the rest of F, and has a root every 2π/depth.
    private (Box Box, int Count) BoxWithEnoughRoots()
    {
        double unit = function.Scale, left = function.LeftEdge();
        for (double right = left / 2; ;)
        {
            right = right < -unit ? right / 2 : right + Math.Min(16 * unit, 1.03 * unit + Math.Max(right, 0) / 2);
            double top = 6.4 * (wanted + 2) * unit + Math.Max(right, 0);
            (Box box, int count) = _counter.CountNear(new(left, right, 0, top));
            if (count >= 2 * wanted - 1)
                return (box, count);
        }
    }

    // Going first where roots reach farthest left lowers the cutoff early, and most of the rest then needs no search.
    private void SearchBand(Box band)
    {
        var pending = new Stack<Box>([band]);
        while (pending.Count > 0)
        {
            Box box = pending.Pop() with { Right = _found.Cutoff };
            if (function.HasNoRoot(box.Right, box.Bottom))
                continue;
            if ((box.Top - box.Bottom) * function.Depth <= ShortBand)
            {
                Search(_counter.CountNear(box, topMayMove: false));
            }
            else if (_counter.Count(box, shortest: (box.Top - box.Bottom) / 16) is int count)
            {
                Search((box, count));
            }
            else
            {
                (Box lower, Box upper) = box.Split(0.5, acrossWidth: false);
                bool upperFirst = Dominance(upper) > Dominance(lower);
                pending.Push(upperFirst ? lower : upper);
                pending.Push(upperFirst ? upper : lower);
            }
        }
    }

    // How far the deep memory outweighs the rest of F, in the middle of the right edge.
    private double Dominance(Box box)
    {
        Expansion f = function.Along(new(box.Right, box.Centre.Imaginary), new(0, 4 * function.Scale));
        return f.Error / f.Value.Modulus;
    }

    private void Search((Box Box, int Count) whole)
    {
        var pending = new Stack<(Box Box, int Count)>([whole]);
        while (pending.Count > 0)
        {
            (Box box, int count) = pending.Pop();
            if (count == 0 || box.Left >= _found.Cutoff)
                continue;
            if (count > FewRoots && box.Right > _found.Cutoff)
            {
                pending.Push(_counter.CountNear(box with { Right = _found.Cutoff }, topMayMove: false));
            }
            else if (count == 1 && RootPolish.Single(function, box) is { } root)
            {
                _found.Add(root, 1);
            }
            else if ((Split(box, box.IsWide) ?? Split(box, !box.IsWide)) is var (first, inFirst, second))
            {
                if (inFirst > count)
                    throw function.Work.Unresolved();
                pending.Push((second, (count - inFirst) / (box.IsMirrored && !second.IsMirrored ? 2 : 1)));
                pending.Push((first, inFirst));
            }
            else
            {
                _found.Add(RootPolish.Multiple(function, box, count), count);
            }
        }
    }

    private (Box First, int Count, Box Second)? Split(Box box, bool acrossWidth)
    {
        foreach (double share in Cuts)
        {
            (Box first, Box second) = box.Split(share, acrossWidth);
            if (first != box && second != box && _counter.Count(first) is int count)
                return (first, count, second);
        }

        return null;
    }
}
