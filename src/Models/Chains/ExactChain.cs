namespace KernelGen.Chains;

/// <summary>
/// The matrices A and B of a chain in double-double, for the algebra in which doubles would cancel. A is block-triangular
/// and is never stored, so a product with it and a solve with it each cost one pass over the stages.
/// </summary>
internal sealed class ExactChain(Section[] poles)
{
    public Stage<DoubleDouble>[] Stages { get; } = [.. poles.Select(Stage.Exact)];

    public int States { get; } = poles.Sum(pole => pole.Order);

    public static DoubleDouble Dot(double[] weights, DoubleDouble[] state)
    {
        DoubleDouble sum = 0;
        for (int k = 0; k < state.Length; k++)
            sum += weights[k] * state[k];
        return sum;
    }

    /// <summary>(A − I)·state + B·input.</summary>
    public DoubleDouble[] Change(DoubleDouble[] state, DoubleDouble input)
    {
        var change = new DoubleDouble[States];
        int k = 0;
        foreach (Stage<DoubleDouble> stage in Stages)
        {
            Pair own = Pair.At(state, k, stage.Order);
            Change(stage, own, input).CopyTo(change, k, stage.Order);
            input = Pass(stage, own, input);
            k += stage.Order;
        }

        return change;
    }

    /// <summary>A·state.</summary>
    public DoubleDouble[] Advance(DoubleDouble[] state) => [.. Change(state, 0).Select((change, k) => state[k] + change)];

    /// <summary>A vector times Π(I − p·A) over the roots p of a section of zeros, or divided by that for one of poles.</summary>
    public DoubleDouble[] Apply(Section section, DoubleDouble[] vector)
    {
        // The product as a polynomial in E = A − I, whose coefficients keep their digits.
        DoubleDouble corner = section.Corner, square = corner * corner, middle = 2 * section.Damping.GetValueOrDefault() * corner;
        DoubleDouble lead = section.Order == 1 ? 1 + corner : 1 + middle + square;
        (DoubleDouble constant, DoubleDouble linear, DoubleDouble quadratic) = section.Order == 1
            ? (2 * corner / lead, (corner - 1) / lead, 0)
            : (4 * square / lead, (4 * square - 2 * middle) / lead, (1 - middle + square) / lead);
        if (section.Sign < 0)
            return Solve(constant, linear, quadratic, vector);
        DoubleDouble[] once = Change(vector, 0), twice = Change(once, 0);
        return [.. vector.Select((x, k) => constant * x + linear * once[k] + quadratic * twice[k])];
    }

    private static Pair Change(Stage<DoubleDouble> stage, Pair x, DoubleDouble input) => new(
        stage.Change11 * x.First + stage.Change12 * x.Second + stage.Gain1 * input,
        stage.Change21 * x.First + stage.Change22 * x.Second + stage.Gain2 * input);

    private static DoubleDouble Pass(Stage<DoubleDouble> stage, Pair x, DoubleDouble input) => stage.Transmission * x.First - stage.Reflection * input;

    // Forward substitution. What the earlier stages pass on is known, both for the solution y and for E·y.
    private DoubleDouble[] Solve(DoubleDouble constant, DoubleDouble linear, DoubleDouble quadratic, DoubleDouble[] vector)
    {
        var solution = new DoubleDouble[States];
        DoubleDouble fromY = 0, fromChange = 0;
        int k = 0;
        foreach (Stage<DoubleDouble> stage in Stages)
        {
            Pair Polynomial(Pair y, DoubleDouble first, DoubleDouble second)
            {
                Pair once = Change(stage, y, first), twice = Change(stage, once, second);
                return new(
                    constant * y.First + linear * once.First + quadratic * twice.First,
                    constant * y.Second + linear * once.Second + quadratic * twice.Second);
            }

            Pair given = Pair.At(vector, k, stage.Order), known = Polynomial(default, fromY, fromChange);
            Pair rest = new(given.First - known.First, given.Second - known.Second);
            Pair left = Polynomial(new(1, 0), 0, 0), right = Polynomial(new(0, 1), 0, 0);
            DoubleDouble determinant = left.Cross(right);
            Pair own = new(rest.Cross(right) / determinant, left.Cross(rest) / determinant);
            own.CopyTo(solution, k, stage.Order);
            (fromY, fromChange) = (Pass(stage, own, fromY), Pass(stage, Change(stage, own, fromY), fromChange));
            k += stage.Order;
        }

        return solution;
    }

    /// <summary>The states of one stage. The second is zero if it has only one.</summary>
    private readonly record struct Pair(DoubleDouble First, DoubleDouble Second)
    {
        public static Pair At(DoubleDouble[] vector, int k, int order) => new(vector[k], order == 2 ? vector[k + 1] : 0);

        public DoubleDouble Cross(Pair other) => First * other.Second - Second * other.First;

        public void CopyTo(DoubleDouble[] vector, int k, int order)
        {
            vector[k] = First;
            if (order == 2)
                vector[k + 1] = Second;
        }
    }
}
