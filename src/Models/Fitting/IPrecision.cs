namespace KernelGen.Fitting;

/// <summary>The inverse covariance of a stretch of values, times the square of <see cref="Innovation"/>. It is a band.</summary>
internal interface IPrecision
{
    /// <summary>How many places the band reaches from the diagonal.</summary>
    int Order { get; }

    double Innovation { get; }

    /// <summary>The entry for the places i ≤ j of a stretch.</summary>
    double At(int i, int j, int length);

    /// <summary>Row i times the stretch.</summary>
    double Times(int i, ReadOnlySpan<double> stretch);
}
