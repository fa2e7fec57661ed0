namespace KernelGen.Benchmarks;

/// <summary>A generated process, with loops that call it as a user's code would: directly, not through an interface.</summary>
internal sealed record Workload(
    string Name, Func<IMemoryProcess> Create, Func<DiscreteModel> Discrete, Func<Action> EnsembleStep, Func<Action> NextLoop)
{
    /// <summary>The samples in one call of <c>Fill</c>, or one run of a loop.</summary>
    public const int Samples = 4096;

    public const int Paths = 1024;

    public static readonly Workload[] Standard =
    [
        new("delta", () => new Delta(1), () => Delta.Discrete, () => new Delta.Ensemble(Paths, 1).Step,
            () => Loop(new Delta(1), (p, y) => { for (int i = 0; i < y.Length; i++) y[i] = p.Next(); })),
        new("step", () => new Step(1), () => Step.Discrete, () => new Step.Ensemble(Paths, 1).Step,
            () => Loop(new Step(1), (p, y) => { for (int i = 0; i < y.Length; i++) y[i] = p.Next(); })),
        new("exponential", () => new Exponential(1), () => Exponential.Discrete, () => new Exponential.Ensemble(Paths, 1).Step,
            () => Loop(new Exponential(1), (p, y) => { for (int i = 0; i < y.Length; i++) y[i] = p.Next(); })),
        new("table16", () => new Table16(1), () => Table16.Discrete, () => new Table16.Ensemble(Paths, 1).Step,
            () => Loop(new Table16(1), (p, y) => { for (int i = 0; i < y.Length; i++) y[i] = p.Next(); })),
        new("table200", () => new Table200(1), () => Table200.Discrete, () => new Table200.Ensemble(Paths, 1).Step,
            () => Loop(new Table200(1), (p, y) => { for (int i = 0; i < y.Length; i++) y[i] = p.Next(); })),
        new("table4096", () => new Table4096(1), () => Table4096.Discrete, () => new Table4096.Ensemble(Paths, 1).Step,
            () => Loop(new Table4096(1), (p, y) => { for (int i = 0; i < y.Length; i++) y[i] = p.Next(); })),
    ];

    /// <summary>Twenty exponential kernels, with rates over nine decades.</summary>
    public static readonly Workload Exponentials = new(
        "20 exponentials", () => new Exponentials20(1), () => Exponentials20.Discrete, () => new Exponentials20.Ensemble(Paths, 1).Step,
        () => Loop(new Exponentials20(1), (p, y) => { for (int i = 0; i < y.Length; i++) y[i] = p.Next(); }));

    /// <summary>A kernel with no structure: a hash of the time, between 0 and 1.</summary>
    public static double Rough(double t) => Math.Abs(Math.Sin(12.9898 + 7823.3 * t) * 43758.5453 % 1);

    public static Action FillOf(IMemoryProcess process) => Loop(process, (p, buffer) => p.Fill(buffer));

    public static Action Loop<T>(T subject, Action<T, double[]> body)
    {
        double[] buffer = new double[Samples];
        return () => body(subject, buffer);
    }
}
