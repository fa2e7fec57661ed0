namespace KernelGen.Compiler;

/// <summary>What can be wrong with a process. The number is that of its diagnostic, so TooLong is KG009.</summary>
internal enum Rule
{
    NotPartial = 1,
    CannotExtend = 2,
    NameClash = 3,
    NoMarker = 4,
    Unreadable = 5,
    BadNumber = 6,
    Contradiction = 7,
    IncompleteCurve = 8,
    TooLong = 9,
    Overflow = 10,
    NotStationary = 11,
    UnstableStep = 12,
    CoarseStep = 13,
    FileNotListed = 14,
    BadFile = 15,
    NoFunction = 16,
    CannotEvaluate = 17,
    NotRealisable = 18,
    CutShort = 19,
    Unexpected = 20,
    LargeStruct = 21,
    OldLanguage = 22,
    HiddenRuntime = 23,
    CannotApproximate = 24,
    BadDistribution = 25,
    Unattainable = 26,
    IdleResponse = 27,
}
