using KernelGen.Channels;
using static KernelGen.Messages.Text;

namespace KernelGen.Generator.Backends.Channels;

/// <summary>Says in words what a process of several channels does. No text of the user's goes in.</summary>
internal static class ChannelDescription
{
    private const int MostListed = 8;

    /// <summary>What the user sees on hover, given what one channel of copies would show.</summary>
    public static string Summary(ChannelPlan plan, string? ofOneChannel) => plan switch
    {
        CopiesPlan copies => $"{Mixing(copies.Copies)} Each channel is this process: {ofOneChannel}",
        EquationPlan network => $"{Of(network.Equation)} Sampled every {Round(plan.Discrete.TimeStep)} by the {network.Scheme} scheme. {Start(network.Network)}",
        PrescribedNetworkPlan { Network: var network, Origin: var origin } =>
            $"{network.Channels} channels: V(n) = Σ F(r) V(n-r) + noise, with matrices F up to lag {network.Order}, sampled every {Round(network.TimeStep)}. It has {origin.Label}, "
            + $"exactly at all lags up to time {Round(origin.Lags * network.TimeStep)} ({Count(origin.Lags, "lag")}). {(origin.AddedNoiseNote is string note ? note + " " : "")}{Start(network)}",
        _ => Of((FieldPlan)plan),
    };

    /// <summary>How a plan other than copies runs.</summary>
    public static string Loop(ChannelPlan plan) => plan is FieldPlan { Field: var field }
        ? $"Loop: field, sixteen frames at once, with {Count(field.Filters, "filter")} of each channel's noise that are then mixed."
        : $"Loop: network, one frame at a time, {(((NetworkPlan)plan).Step is null ? "with its terms in tables" : "with a line for each term")}.";

    private static string Mixing(ChannelCopies copies)
    {
        double[,] correlation = copies.Factor.Squared();
        double[] pairs = [.. correlation.Entries().Where((_, k) => k % (copies.Channels + 1) != 0).Select(value => Math.Round(value, 9))];
        (string least, string most) = (Round(pairs.Min(), 4), Round(pairs.Max(), 4));
        return least != most ? $"{copies.Channels} channels with correlations from {least} to {most}."
            : pairs[0] != 0 ? $"{copies.Channels} channels with the correlation {least}."
            : $"{copies.Channels} independent channels.";
    }

    private static string Of(NetworkEquation equation)
    {
        string[] entries =
        [
            .. from term in equation.Kernels
               group term.Kernel.Formula by (term.To, term.From) into entry
               orderby entry.Key
               select $"μ[{entry.Key.To}, {entry.Key.From}](t) = {string.Join(" + ", entry)}",
        ];
        string memory = entries.Length == 0 ? "" : "- Σ [∫μ[i, j](s) V[j](t-s) ds] dt ";
        string noises = equation.Correlation.Nonzero().Length > equation.Channels ? " The noises are correlated." : "";
        return $"{equation.Channels} channels: dV[i] = -ν[i] V[i] dt {memory}+ σ[i] dW[i], where "
            + $"{List([$"ν = {Numbers(equation.Dampings)}", $"σ = {Numbers(equation.Sigmas)}", .. entries], "; ")}.{noises}";
    }

    private static string Of(FieldPlan plan)
    {
        double[] deviations = [.. plan.Field.Variances.Select(Math.Sqrt)];
        return $"{deviations.Length} channels with the prescribed coherence. Each follows {plan.Origin.Label}, sampled every {Round(plan.Field.TimeStep)}. "
            + $"Each takes {plan.Origin.Accuracy}, and the coherences are as close. Stationary from the first frame, with standard deviations "
            + $"{(deviations.Length <= MostListed ? Numbers(deviations, 4) : $"from {Round(deviations.Min(), 4)} to {Round(deviations.Max(), 4)}")}.";
    }

    private static string Start(Network network)
    {
        if (!network.IsStationary)
            return "Not stationary: it starts at rest and has no standard deviation.";
        int[] first = [.. Enumerable.Range(0, Math.Min(network.Channels, MostListed))];
        double[,] variance = network.Covariance.Between(0, 0, first)[0];
        string more = first.Length < network.Channels ? $" in its first {first.Length} channels" : "";
        return $"Stationary from the first frame, with standard deviations {Numbers([.. first.Select(i => Math.Sqrt(Math.Max(variance[i, i], 0)))], 4)}{more}.";
    }

    private static string Numbers(double[] values, int digits = 6) => List([.. values.Select(value => Round(value, digits))], ", ");

    private static string List(string[] items, string separator) =>
        string.Join(separator, items.Take(MostListed)) + (items.Length > MostListed ? $"{separator}and {items.Length - MostListed} more" : "");
}
