using System.Numerics;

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

    // Off centre, because round numbers are likely places for roots and poles.
    private static readonly double[] Shares = [0.4871, 0.5913, 0.3719, 0.7127, 0.2543];

    private readonly RootCounter _counter = new(function);
    private readonly List<Complex> _found = [];

    // Roots to the right of this are not wanted.
    private double _cutoff = double.PositiveInfinity;

    public Complex[] Run()
    {
        if (function.Terms.Length == 0)
            return [function.Damping];
        function.Work.Units += 2e4 * Math.Min(wanted, function.Depth > 0 ? MostRoots : function.Poles.Length);
        Box box = SearchNearOrigin();
        while (function.Depth > 0 && !function.HasNoRoot(Math.Min(box.Right, _cutoff), box.Top))
        {
            (box, int count) = _counter.CountNear(new(box.Left, Math.Min(box.Right, _cutoff), box.Top, 2 * box.Top));
            Search(box, count);
        }

        return [.. _found.Take(wanted)];
    }

    /// <summary>Whether the slowest root is complex. That is often known long before the root is.</summary>
    public static bool Oscillates(CharacteristicFunction function)
    {
        if (function.Terms.Length == 0)
            return false;

        // The first box holds every real root that could be slower than the best in it.
        var search = new RootSearch(function, 1);
        search.SearchNearOrigin();
        return search._found[0].Imaginary != 0 || new RootSearch(function, 1).Run()[0].Imaginary != 0;
    }

    private Box SearchNearOrigin()
    {
        (Box box, int count) = function.Depth > 0 ? Grow() : All();
        Search(box, count);
        return box;
    }

    private (Box Box, int Count) All()
    {
        double reach = 1.5 * function.Scale;
        var box = new Box(-reach, reach, 0, reach);
        int count = function.Poles.Length + 1;
        return _counter.Count(box) == count ? (box, count) : throw function.Work.Unresolved();
    }

    // Far enough to the right the deepest memory rules, and has a root every 2π/depth.
    private (Box Box, int Count) Grow()
    {
        double unit = function.Scale, left = function.LeftEdge();
        for (double right = left / 2; ;)
        {
            right = right < -unit ? right / 2 : right + Math.Min(16 * unit, 1.03 * unit + Math.Max(right, 0) / 2);
            (Box box, int count) = _counter.CountNear(new(left, right, 0, 6.4 * (wanted + 2) * unit + Math.Max(right, 0)));
            if (count >= 2 * wanted - 1)
                return (box, count);
        }
    }

    private void Search(Box whole, int total)
    {
        var pending = new Stack<(Box Box, int Count, int Level)>([(whole, total, 0)]);
        while (pending.Count > 0)
        {
            (Box box, int count, int level) = pending.Pop();
            if (count == 0 || box.Left >= _cutoff)
                continue;
            if (count > FewRoots && box.Right > _cutoff)
            {
                (box, count) = _counter.CountNear(box with { Right = _cutoff }, topMayMove: false);
                pending.Push((box, count, level));
            }
            else if (count == 1 && RootPolish.Single(function, box) is { } root)
            {
                Add(root, 1);
            }
            else if ((Split(box, box.IsWide) ?? Split(box, !box.IsWide)) is var (first, inFirst, second))
            {
                int inSecond = (count - inFirst) / (box.IsMirrored && !second.IsMirrored ? 2 : 1);
                if (inFirst > count)
                    throw function.Work.Unresolved();

                // Taking turns keeps a chain of ever slower roots from being found one by one.
                bool upperFirst = level % 2 == 1 && count > FewRoots && first.Left == second.Left && !box.IsMirrored;
                pending.Push(upperFirst ? (first, inFirst, level + 1) : (second, inSecond, level + 1));
                pending.Push(upperFirst ? (second, inSecond, level + 1) : (first, inFirst, level + 1));
            }
            else
            {
                Add(RootPolish.Multiple(function, box, count), count);
            }
        }
    }

    private (Box First, int Count, Box Second)? Split(Box box, bool acrossWidth)
    {
        foreach (double share in Shares)
        {
            (Box first, Box second) = box.Split(share, acrossWidth);
            if (first != box && second != box && _counter.Count(first) is int count)
                return (first, count, second);
        }

        return null;
    }

    // Real parts that agree to rounding are made equal, and such roots are listed by frequency.
    private void Add(Complex root, int multiplicity)
    {
        double tie = 8 * Expansion.Epsilon * Math.Abs(root.Real);
        int index = _found.FindLastIndex(other => other.Real <= root.Real + tie) + 1;
        if (index > 0 && _found[index - 1].Real >= root.Real - tie)
            root = new(_found[index - 1].Real, root.Imaginary);
        while (index > 0 && _found[index - 1].Real == root.Real && _found[index - 1].Imaginary > root.Imaginary)
            index--;
        _found.InsertRange(index, Enumerable.Repeat(root, multiplicity));
        if (_found.Count >= wanted && index < wanted)
            _cutoff = _found[wanted - 1].Real - 4 * function.Blur(_found[wanted - 1]);
    }
}
