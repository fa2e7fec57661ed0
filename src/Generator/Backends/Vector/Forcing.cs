using KernelGen.Generator.Writing;
using KernelGen.Planning;
using static KernelGen.Messages.Text;

namespace KernelGen.Generator.Backends.Vector;

/// <summary>A value, and the name and numbers of the column that it multiplies.</summary>
internal sealed record Column(string Value, string Name, double[] Entries)
{
    public string Added => $".Plus{(Entries.Take(4).All(entry => entry == 0) ? "Late" : "")}({Value}, {Name})";
}

/// <summary>Writes <c>forced</c>: the eight samples that the inputs and past values would give if the state were zero.</summary>
internal abstract class Forcing
{
    public abstract Column[] Columns { get; }

    public abstract string ColumnsComment { get; }

    public virtual void WriteFields(CodeWriter code, TableSet tables)
    {
    }

    public virtual void WriteLocals(CodeWriter code)
    {
    }

    public abstract void WriteForced(CodeWriter code);
}

/// <summary>By a prefix scan, for a recurrence of first order.</summary>
internal sealed class ScanForcing(BlockForm block) : Forcing
{
    public override Column[] Columns { get; } =
        [.. block.Scan!.Zip(["twos", "fours", "eights"], (entries, name) => new Column("", name, entries))];

    public override string ColumnsComment => "The decay within groups of two, four and eight samples, and that of the value before them.";

    public override void WriteForced(CodeWriter code)
    {
        code.Stage("The response to the input. Each input decays geometrically, so three doublings add up all eight.");
        code.Line("T forced = input.Scan(twos, fours, eights);");
    }
}

/// <summary>As a sum of columns, which are literals or, for a long history, stand in a table.</summary>
internal sealed class ColumnForcing(LoopPlan plan) : Forcing
{
    private readonly BlockForm _block = plan.Block!;
    private readonly bool _hasTable = plan.Kind == LoopKind.Blocked;

    public override Column[] Columns =>
    [
        .. _block.ImpulseResponses.Select((entries, i) => new Column($"v[{i}]", $"ofInput{i}", entries)),
        .. _block.History.Where(_ => !_hasTable).Select(past => new Column($"v[{Whole(-past.Lag)}]", $"ofLag{past.Lag}", past.Column)),
    ];

    public override string ColumnsComment => "What an input adds to the samples after its own, and what a past value or a state adds to all eight.";

    public override void WriteFields(CodeWriter code, TableSet tables)
    {
        if (!_hasTable)
            return;
        code.Stage("Where each past value lies, and what it adds to the next eight samples.");
        string columns = tables.Add("Columns", [.. _block.History.SelectMany(past => past.Column)]);
        using (code.Block("private static readonly ColumnTable History = new(new int[]", $"}}, {columns});"))
            code.Wrap("", _block.History.Select(past => Whole(-past.Lag) + ","));
    }

    public override void WriteLocals(CodeWriter code)
    {
        if (_hasTable)
            code.Line("ColumnTable history = History;");
    }

    public override void WriteForced(CodeWriter code)
    {
        if (_block.InputTaps.Length > 0)
            code.Line("input.Store(v);");
        int sums = plan.PartialSums;
        code.Stage($"The response to the inputs and the past values.{(sums > 1 ? " The partial sums take turns, so that none waits for the one before." : "")}");
        code.Line("T a = input;");
        foreach ((Column column, int i) in Columns.Select((column, i) => (column, i + 1)))
        {
            char sum = (char)('a' + i % sums);
            code.Line(i < sums ? $"T {sum} = {column.Name}.Times({column.Value});" : $"{sum} = {sum}{column.Added};");
        }

        string total = sums == 1 ? "a" : sums == 2 ? "a.Plus(b)" : "a.Plus(b).Plus(c.Plus(d))";
        code.Line($"T forced = {(_hasTable ? $"history.AddTo({total}, v)" : total)};");
    }
}
