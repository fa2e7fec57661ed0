namespace KernelGen.Generator.Writing;

/// <summary>The members of a struct that are left out if the user's type has their name, so that no program breaks by them.</summary>
internal sealed class OptionalMembers(TypeShape type)
{
    private const string Saved = "global::System.ReadOnlySpan<byte> saved";

    public Member Average { get; } = new(
        nameof(Average),
        "double Average(double elapsed)",
        "Moves on by any time, and returns the mean over that time. Each sample holds for the step that ends at it. A time of 0 gives the sample that holds now.");

    public Member Save { get; } = new(
        nameof(Save), "readonly byte[] Save()", "The state of the process, which every host and every later release can restore. Fields of your own are not part of it.");

    public Member Restore { get; } = new(
        nameof(Restore), $"void Restore({Saved})", "Goes on bit for bit from a saved state. One that is damaged, or of another model, throws and changes nothing.");

    public Member Adopt { get; } = new(
        nameof(Adopt), $"void Adopt({Saved})", "Goes on without a jump from the saved past of another linear process with the same time step, under this one's own law.");

    public Member SaveAll { get; } = new(
        nameof(SaveAll), $"static byte[] SaveAll(global::System.ReadOnlySpan<{type.NameWithParameters}> processes)", "The states of many processes, with their model stored once.");

    public Member RestoreAll { get; } = new(nameof(RestoreAll), $"static {type.NameWithParameters}[] RestoreAll({Saved})", "The processes that SaveAll has saved.");

    public Member AdoptAll { get; } = new(
        nameof(AdoptAll), $"static {type.NameWithParameters}[] AdoptAll({Saved})", "Processes that go on, as after Adopt, from those that SaveAll of another linear process has saved.");

    /// <summary>Those that this kind of type can have, and whose names are free.</summary>
    public Member[] All
    {
        get
        {
            bool canAdopt = type is { HasChannels: false, Kind: ProcessKind.Linear or ProcessKind.Prescribed }, fitsInArray = !type.IsRefStruct;
            (Member Member, bool Applies)[] members =
            [
                (Average, !type.HasChannels), (Save, true), (Restore, true), (Adopt, canAdopt),
                (SaveAll, fitsInArray), (RestoreAll, fitsInArray), (AdoptAll, canAdopt && fitsInArray),
            ];
            return [.. members.Where(entry => type.IsStruct && entry.Applies && !type.Taken.Contains(entry.Member.Name)).Select(entry => entry.Member)];
        }
    }
}
