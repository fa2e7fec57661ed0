namespace KernelGen.Chains;

/// <summary>
/// One or two states of a <see cref="Chain"/>: a normalised lattice (Gray and Markel, IEEE Trans. ASSP 23, 1975). It
/// rotates its input u and its first state s, so that s′ = a·s + c·u stays and u′ = c·s − a·u is passed on. With two
/// states, it then rotates s′ against the second. Rotations keep lengths, so a stage can neither grow nor lose power.
/// </summary>
/// <remarks>
/// The states are moved by their changes, state′ = state + Change·state + Gain·u. A slow pole then keeps its digits,
/// which a factor just below 1 would lose. With one state, the entries of the second are zero.
/// </remarks>
/// <typeparam name="T">The type of the numbers.</typeparam>
/// <param name="Order">1 or 2.</param>
/// <param name="Reflection">a.</param>
/// <param name="Transmission">c = √(1 − a²).</param>
/// <param name="Gain1">What the input adds to the first state.</param>
/// <param name="Gain2">What it adds to the second.</param>
/// <param name="Change11">What the first state adds to itself.</param>
/// <param name="Change12">What the second adds to the first.</param>
/// <param name="Change21">What the first adds to the second.</param>
/// <param name="Change22">What the second adds to itself.</param>
internal sealed record Stage<T>(int Order, T Reflection, T Transmission, T Gain1, T Gain2, T Change11, T Change12, T Change21, T Change22);

/// <summary>Makes stages from poles, and gives their frequency response.</summary>
internal static class Stage
{
    /// <summary>The stage that has the poles of a section. Its entries are orthogonal to about 32 digits.</summary>
    public static Stage<DoubleDouble> Exact(Section pole)
    {
        DoubleDouble corner = pole.Corner, square = corner * corner, gap = 2 * corner / (1 + corner), sine = 0, versine = 0;
        if (pole.Damping is double damping)
        {
            // The second rotation is by the angle of the corner.
            gap = 4 * damping * corner / (1 + 2 * damping * corner + square);
            (sine, versine) = (2 * corner / (1 + square), 2 * square / (1 + square));
        }

        DoubleDouble a = 1 - gap, c = (gap * (2 - gap)).Sqrt();
        return new(pole.Order, a, c, c * (1 - versine), c * sine, -(gap + a * versine), -sine, a * sine, -versine);
    }

    /// <summary>Works out the states of a stage as filters at z = 1 − gap, given its input as one. Returns what it passes on.</summary>
    /// <remarks>They are (I − z·A)⁻¹·B, with I − z·A = gap·I − z·Change.</remarks>
    public static Complex Respond(Stage<double> stage, Complex gap, Complex input, Span<Complex> states)
    {
        Complex z = 1 - gap, a = gap - z * stage.Change11, b = z * stage.Change12, c = z * stage.Change21, d = gap - z * stage.Change22;
        Complex scale = input / (stage.Order == 1 ? a : a * d - b * c);
        states[0] = scale * (stage.Order == 1 ? stage.Gain1 : d * stage.Gain1 + b * stage.Gain2);
        if (stage.Order == 2)
            states[1] = scale * (c * stage.Gain1 + a * stage.Gain2);
        return stage.Transmission * z * states[0] - stage.Reflection * input;
    }

    /// <summary>A stage in doubles, as it runs.</summary>
    public static Stage<double> Rounded(Stage<DoubleDouble> x) => new(
        x.Order, x.Reflection.High, x.Transmission.High, x.Gain1.High, x.Gain2.High, x.Change11.High, x.Change12.High, x.Change21.High, x.Change22.High);
}
