using KernelGen.Generator;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace KernelGen.Tests;

public class CopyAnalyzerTests
{
    // Each line that ends in a comment must get a warning with those words, and no other line may get one.
    private const string Source = """
        using System.Collections.Generic;
        using System.Linq;
        [MemoryProcess(0.02, Damping = 1)] partial struct Gust : IMemoryProcess;
        [MemoryProcess(0.02, Damping = 1, Channels = 2)] partial struct Pair;
        [MemoryProcess(0.02, Damping = 1)] partial class Wind;
        struct Tree
        {
            public Gust Sway;
            public double Move() => Sway.Next();
            public readonly double Peek() => Sway.Next(); // 'Peek' is readonly
        }
        readonly struct Frozen(Gust gust) { public double Move() => gust.Next(); } // 'Frozen' is readonly
        struct Free(Gust gust) { public double Move() => gust.Next(); }
        [System.Runtime.CompilerServices.InlineArray(2)] struct Two { Gust _first; }
        class Holder
        {
            readonly Two _fixed = default;
            Two _free = default;
            double Stuck() => _fixed[0].Next(); // '_fixed' is readonly
            double Move() => _free[0].Next();
            double Make(Func<Gust> make) => make().Next();
            double First(List<Gust> list) => list.First().Next(); // 'First' returns a copy
            double Query(List<Gust> list) => (from gust in list select gust.Next()).Sum(); // query
            double Pick(bool first) => (first ? _free[0] : _free[1]).Next(); // conditional
            double Switch(int k) => (k switch { 0 => _free[0], _ => _free[1] }).Next(); // expression
            double Lazy(ref Gust? gust) => (gust ??= new Gust(1)).Next(); // expression
            double Fresh(int k) => (k switch { 0 => new Gust(1), _ => new Gust(2) }).Next();
            double Once(Queue<Gust> queue, bool first) => queue.Dequeue().Next() + (first ? new Gust(1) : new Gust(2)).Next();
            double PickByRef(bool first) => (first ? ref _free[0] : ref _free[1]).Next();
        }
        ref struct Borrower(ref Gust gust)
        {
            readonly ref Gust _gust = ref gust;
            public double Move() => _gust.Next();
        }
        class World
        {
            static readonly Gust Shared = new(1);
            static readonly double First = Shared.Next();
            readonly Gust _fixed = new(1);
            readonly Tree _tree;
            readonly Pair _pair = new(1);
            readonly Wind _wind = new(1);
            readonly Gust[] _array = [];
            Gust _free;
            Gust? _maybe = null;
            Gust Property { get; set; }
            ref Gust ByRef => ref _free;
            ref readonly Gust Look() => ref _free;
            World()
            {
                _fixed.Reset(2);
                _tree.Sway.Reset(2);
                Func<double> later = () => _fixed.Next(); // '_fixed' is readonly
                Shared.Next(); // 'Shared' is readonly
            }
            void Update(List<Gust> list, List<Tree> trees, Dictionary<int, Gust> map, Span<Gust> span, ReadOnlySpan<Gust> view, in Gust given, ref Gust lent, Gust own, object boxed)
            {
                _fixed.Advance(0.1); // '_fixed' is readonly
                this._fixed.Restore([]); // Restore acts on a copy
                _tree.Sway.Average(0.1); // '_tree' is readonly
                _pair.Next(new double[2]); // 'Pair'
                Property.Next(); // 'Property' returns a copy
                list[0].Next(); // indexer
                list[^1].Next(); // indexer
                trees[0].Sway.Next(); // indexer
                map[0].Fill([]); // indexer
                view[0].Next(); // indexer
                given.Next(); // Pass it by ref
                Look().Next(); // ref readonly
                _maybe?.Next(); // nullable
                _maybe!.Value.Next(); // 'Value' returns a copy
                ((Gust)boxed).Next(); // cast
                ((IMemoryProcess)_free).Next(); // cast
                foreach (Gust gust in _array) gust.Next(); // foreach
                foreach (var (_, gust) in map) gust.Next(); // foreach
                foreach (ref readonly Gust gust in span) gust.Next(); // ref readonly
                foreach (ref Gust gust in span) gust.Next();
                _fixed.Save();
                _ = _fixed.TimeStep + _fixed.GetHashCode();
                _ = _free.Next() + ByRef.Next() + _wind.Next() + _array[0].Next() + _array[^1].Next() + span[0].Next() + span[^1].Next() + lent.Next() + own.Next();
                _ = new Gust(1).Next() + Gust.RestoreAll([])[0].Next() + ((IMemoryProcess)boxed).Next();
            }
        }
        """;

    [Fact]
    public async Task ACopyThatIsMovedOnGetsAWarning()
    {
        Compilation compilation = (new TestProject(Source) with { Language = LanguageVersion.CSharp13 }).Run().Clean().Output;
        var warnings = (await compilation.WithAnalyzers([new CopyAnalyzer()]).GetAnalyzerDiagnosticsAsync(CancellationToken.None))
            .ToLookup(warning => warning.Location.GetLineSpan().StartLinePosition.Line);
        foreach ((int number, string line) in Source.Split('\n').Index())
        {
            Assert.True(warnings[number].Count() == (line.Contains("//") ? 1 : 0), line);
            Assert.All(warnings[number], warning => Assert.Contains(line.Split("// ")[1].Trim(), warning.GetMessage(null)));
        }

        Assert.All(warnings.SelectMany(line => line), warning => Assert.Equal(("KG030", DiagnosticSeverity.Warning), (warning.Id, warning.Severity)));
    }
}
