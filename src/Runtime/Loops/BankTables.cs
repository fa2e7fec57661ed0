using KernelGen.Discrete;
using KernelGen.Lanes;
using KernelGen.Planning;

namespace KernelGen.Loops;

/// <summary>A <see cref="BlockForm"/> of sixteen steps laid out for <see cref="BankSimulator"/>, shared by every path.</summary>
internal sealed class BankTables
{
    public const int Length = 2 * BlockForm.Length;

    public BankTables(Recurrence recurrence, LoopPlan plan)
    {
        BlockForm form = plan.Block!;
        AddsFarTaps = plan.Far is not null;
        InputTaps = form.InputTaps;
        Bank = new(recurrence.Tails);
        Windows = [.. recurrence.Windows.Select(window => window.Length)];
        Places = [-1, .. Bank.Places, .. Windows.Select((_, i) => -2 - i)];
        ImpulseResponses = new([.. form.ImpulseResponses.Take(BlockForm.Length).SelectMany(column => column)]);
        ColumnTable Half(int first) => new(
            [.. form.History.Select(past => -past.Lag)], [.. form.History.SelectMany(past => past.Column.Skip(first).Take(8))]);
        History = form.History is [] ? [] : [Half(0), Half(8)];

        // Columns of zeros make their count a multiple of three.
        ColumnPlaces = [.. Places, .. Enumerable.Repeat(-1, AlignedBuffer.RoundUp(Places.Length, 3) - Places.Length)];
        Columns = new(Length * ColumnPlaces.Length);
        for (int k = 0; k < Places.Length; k++)
            form.States[k].Column.CopyTo(Columns.Span[(Length * k)..]);
    }

    public bool AddsFarTaps { get; }

    public (int Lag, double Weight)[] InputTaps { get; }

    public TailBank Bank { get; }

    /// <summary>The length of each running sum.</summary>
    public int[] Windows { get; }

    /// <summary>Where the loop keeps each slot: the tails in the bank, and the newest value and the sums before it.</summary>
    public int[] Places { get; }

    /// <summary>The responses to the first eight inputs. Those of the others are their first halves.</summary>
    public AlignedBuffer ImpulseResponses { get; }

    /// <summary>What past values add to each half of a block, or nothing.</summary>
    public ColumnTable[] History { get; }

    /// <summary>What each slot adds to a block.</summary>
    public AlignedBuffer Columns { get; }

    /// <summary>Where the factor of each column lies.</summary>
    public int[] ColumnPlaces { get; }
}
