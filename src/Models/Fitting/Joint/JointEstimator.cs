namespace KernelGen.Fitting.Joint;

/// <summary>Estimates a vector autoregression, and its order, from series that have no gaps inside their stretches.</summary>
/// <param name="Channels">The series, less their means.</param>
/// <param name="Stretches">Their independent parts.</param>
internal sealed record JointEstimator(double[][] Channels, Stretch[] Stretches)
{
    // Up to so many products in each of its sums, Nuttall and Strand's method simply tries every order.
    private const double MostPlainWork = 1 << 22;

    private const int SpareOrders = 4;

    public int Rows { get; } = Stretches.Sum(stretch => stretch.Length);

    public JointEstimate Fit(FitMethod method, int order) =>
        method == FitMethod.Burg ? NuttallStrand.Fit(Channels, Stretches, order) : JointYuleWalker.Fit(Channels, order);

    /// <summary>The estimate of the best order, up to the highest.</summary>
    /// <remarks>
    /// Nuttall and Strand's method passes over the data once for each order, while Yule and Walker's gets all orders from a few
    /// transforms. So in a long series the second shows how far the first must look, even if a channel follows another only
    /// after a long delay. A smooth series may then ask for more.
    /// </remarks>
    public JointEstimate Search(FitMethod method, int highest)
    {
        bool isCheap = method == FitMethod.YuleWalker || (double)Rows * Channels.Length * Channels.Length * highest <= MostPlainWork;
        for (int reach = isCheap ? highest : Search(FitMethod.YuleWalker, highest).Order + SpareOrders; ; reach *= 2)
        {
            JointEstimate estimate = Fit(method, Math.Min(reach, highest));
            int best = estimate.BestOrder(Rows);
            if (reach >= highest || best + SpareOrders / 2 <= reach)
                return estimate.OfOrder(best);
        }
    }
}
