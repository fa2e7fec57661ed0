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
/// <remarks>It is a prefix scan for a recurrence of first order, and otherwise a sum of columns. Those of a long history stand in a table.</remarks>
internal sealed class Forcing(CodeWriter code, LoopPlan plan)
{
    private readonly BlockForm _block = plan.Block!;
    private readonly bool _hasTable = plan.Kind == LoopKind.Blocked;

    public Column[] Columns => _block.Scan is { } scan ? [.. scan.Zip(["twos", "fours", "eights"], (entries, name) => new Column("", name, entries))] :
    [
        .. _block.ImpulseResponses.Select((entries, i) => new Column($"v[{i}]", $"ofInput{i}", entries)),
        .. _block.History.Where(_ => !_hasTable).Select(past => new Column($"v[{Whole(-past.Lag)}]", $"ofLag{past.Lag}", past.Column)),
    ];

    public string ColumnsComment => _block.Scan is null
        ? "What an input adds to the samples after its own, and what a past value or a state adds to all eight."
        : "The decay within groups of two, four and eight samples, and that of the value before them.";

    public void WriteFields(TableSet tables)
    {
        if (!_hasTable)
            return;
        code.Stage("Where each past value lies, and what it adds to the next eight samples.");
        string columns = tables.Add("Columns", [.. _block.History.SelectMany(past => past.Column)]);
        using (code.Block("private static readonly ColumnTable History = new(new int[]", $"}}, {columns});"))
            code.Wrap("", _block.History.Select(past => Whole(-past.Lag) + ","));
    }

    public void WriteLocals()
    {
        if (_hasTable)
            code.Line("ColumnTable history = History;");
    }

    public void WriteForced()
    {
        if (_block.Scan is not null)
        {
            code.Stage("The response to the input. Each input decays geometrically, so three doublings add up all eight.");
            code.Line("T forced = input.Scan(twos, fours, eights);");
            return;
        }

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
