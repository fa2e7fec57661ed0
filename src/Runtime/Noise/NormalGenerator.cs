// This file stands alone, so that it can be copied into code that has no KernelGen assembly. Keep it to C# 9 and to
// what Unity's Burst accepts: no objects, no spans, and no arrays but static readonly ones that are indexed directly.
#pragma warning disable IDE0161, CA1810 // C# 9 has no file-scoped namespaces, and the tables are filled together.

namespace KernelGen.Noise
{
    /// <summary>What a generator is for. Those of different purposes are unrelated, at any seed and stream.</summary>
    internal enum Purpose
    {
        Path,
        EnsembleStart,
        EnsembleStep,
        Value,
        Channel,
        Gaps,
    }

    /// <summary>
    /// Standard normal numbers: xoshiro256++ (Blackman and Vigna, ACM TOMS 47, 2021) through the
    /// <see cref="Ziggurat"/>. Its four words are its whole state, and must not all be zero.
    /// </summary>
    internal struct NormalGenerator
    {
        public ulong S0, S1, S2, S3;

        private const ulong Golden = 0x9E3779B97F4A7C15;

        /// <summary>Starts one of the generators of a seed and stream, which are told apart by their index.</summary>
        public NormalGenerator(long seed, long stream, Purpose purpose, int index)
        {
            Key(seed, stream, purpose, out ulong left, out ulong right);
            this = OfKey(left, right, index);
        }

        /// <summary>Feistel rounds are one to one, so no two pairs share a key, and each half depends on every bit.</summary>
        public static void Key(long seed, long stream, Purpose purpose, out ulong left, out ulong right)
        {
            unchecked
            {
                left = (ulong)seed;
                right = (ulong)stream;
                for (ulong round = 1; round <= 4; round++)
                {
                    ulong mixed = left ^ Mix(right + Golden * (round + 4 * (ulong)purpose));
                    left = right;
                    right = mixed;
                }
            }
        }

        [global::System.Runtime.CompilerServices.MethodImpl(
            global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        public static NormalGenerator OfKey(ulong left, ulong right, int index)
        {
            unchecked
            {
                left += 4 * (ulong)index * Golden;
                return new NormalGenerator
                {
                    S0 = Mix(Mix(left + Golden) ^ right),
                    S1 = Mix(Mix(left + 2 * Golden) ^ right),
                    S2 = Mix(Mix(left + 3 * Golden) ^ right),
                    S3 = Mix(Mix(left + 4 * Golden) ^ right),
                };
            }
        }

        [global::System.Runtime.CompilerServices.MethodImpl(
            global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        public double Next()
        {
            ulong bits = NextBits();
            return (bits & (Ziggurat.Layers - 1)) < Ziggurat.Rectangles ? Ziggurat.InRectangle(bits) : NextOutsideRectangles();
        }

        [global::System.Runtime.CompilerServices.MethodImpl(
            global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        public ulong NextBits()
        {
            ulong s0 = S0, s1 = S1, even = s0 ^ S2, odd = s1 ^ S3, sum = unchecked(s0 + S3);
            S0 = s0 ^ odd;
            S1 = s1 ^ even;
            S2 = (s1 << 17) ^ even;
            S3 = (odd << 45) | (odd >> 19);
            return unchecked(((sum << 23) | (sum >> 41)) + s0);
        }

        /// <summary>
        /// The rare case: x of a uniform point in the part under the curve that no rectangle covers. Points are drawn
        /// from the envelopes of its pieces until one lies in the piece itself, which nearly every first one does.
        /// </summary>
        public double NextOutsideRectangles()
        {
            while (true)
            {
                ulong choice = NextBits();
                int piece = Ziggurat.Piece((int)(choice & (Ziggurat.Layers - 1)), Uniform(choice));
                double x = Ziggurat.TryPoint(piece, Uniform(NextBits()), Uniform(NextBits()));
                if (x >= 0)
                    return x * (1 - (int)((choice >> 10) & 2));
            }
        }

        // From the top 52 bits, and never 0 or 1.
        private static double Uniform(ulong bits) => ((long)(bits >> 12) + 0.5) * (1.0 / (1L << 52));

        // The finaliser of SplitMix64 (Steele, Lea and Flood, 2014), with Stafford's constants.
        [global::System.Runtime.CompilerServices.MethodImpl(
            global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        private static ulong Mix(ulong x)
        {
            x = unchecked((x ^ (x >> 30)) * 0xBF58476D1CE4E5B9);
            x = unchecked((x ^ (x >> 27)) * 0x94D049BB133111EB);
            return x ^ (x >> 31);
        }
    }

    /// <summary>
    /// McFarland's ziggurat (J. Stat. Comput. Simul. 86, 2016) under the curve exp(−x²/2), x ≥ 0. Each layer stands
    /// for an equal share of the area. All but three are rectangles, stacked wholly under the curve, so a point in one
    /// needs no test. The other three stand for the pieces that are left: piece 0 is the tail, piece i lies to the
    /// right of rectangle i, and the last is the cap.
    /// </summary>
    internal static class Ziggurat
    {
        public const int Layers = 2048, Rectangles = 2045;

        /// <summary>The width of each rectangle, from the lowest up, and NaN for the other layers.</summary>
        public static readonly double[] Widths = new double[Layers];

        /// <summary>The height of the upper edge of each rectangle, and then of the cap.</summary>
        public static readonly double[] Tops = new double[Rectangles + 1];

        private const double Ln2 = 0.6931471805599453;

        // √(π/2) is the area under the curve.
        private const double LayerArea = 1.2533141373155003 / Layers;

        // Widths are rounded down to multiples of this. Saved states rely on these very widths.
        // It costs no accuracy: what a rectangle loses, the piece beside it gains.
        private const double Grid = 1.0 / (1 << 20);

        // Far more than the rounding of a height.
        private const double Margin = 1e-12;

        // A piece's share is that of its envelope's area. Walker's alias method: slot i gives piece i with this
        // probability, and otherwise its alias.
        private static readonly double[] Shares = new double[Layers];
        private static readonly int[] Aliases = new int[Layers];

        // While this runs, each use of a table costs a slow check. So it works with locals wherever it can.
        static Ziggurat()
        {
            double width = WidestRectangle(0, 4), top = LayerArea / width, total = (top + Grid) / width;
            Widths[0] = width;
            Tops[0] = top;
            Shares[0] = total;
            for (int piece = 1; piece <= Rectangles; piece++)
            {
                bool isCap = piece == Rectangles;
                double left = isCap ? 0 : WidestRectangle(top, width), higher = isCap ? 1 : top + LayerArea / left;
                double breadth = width + Grid - left, height = higher - top, stretch = Stretch(left, breadth, height);
                total += Shares[piece] = stretch * stretch * breadth * height / 2;
                Widths[piece] = width = left;
                Tops[piece] = top = higher;
            }

            for (int i = Rectangles; i < Layers; i++)
                Widths[i] = double.NaN;
            for (int slot = 0; slot < Layers; slot++)
            {
                Shares[slot] *= Layers / total;
                Aliases[slot] = slot;
            }

            // A piece with more than a slot's share tops up the others, until it has too little and is topped up too.
            for (int slot = 0, donor = NextDonor(0); slot < Layers; slot++)
            {
                for (int needy = slot; needy <= slot && Shares[needy] < 1 && donor < Layers;)
                {
                    Aliases[needy] = donor;
                    Shares[donor] -= 1 - Shares[needy];
                    needy = donor;
                    donor = NextDonor(donor);
                }
            }
        }

        /// <summary>The low 11 bits of a word choose a layer, and the top 52 a place across it. NaN if that is no rectangle.</summary>
        [global::System.Runtime.CompilerServices.MethodImpl(
            global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
        public static double InRectangle(ulong bits) =>
            ((long)(bits >> 12) * (1.0 / (1L << 51)) - 1) * Widths[(int)(bits & (Layers - 1))];

        /// <summary>Chooses a piece in proportion to the area of its envelope, from a uniform slot and number.</summary>
        public static int Piece(int slot, double uniform) => uniform < Shares[slot] ? slot : Aliases[slot];

        /// <summary>Turns two uniform numbers into a point of an envelope: its x if in the piece, or −1.</summary>
        public static double TryPoint(int piece, double across, double up)
        {
            double x, y;
            if (piece == 0)
            {
                // The envelope of the tail is an exponential, which falls as fast as the curve does at its start.
                x = Widths[0] - LogOfFraction(across) / Widths[0];
                y = (Tops[0] + Grid) * across * up;
            }
            else
            {
                double left = piece < Rectangles ? Widths[piece] : 0, breadth = Widths[piece - 1] + Grid - left;
                double height = Tops[piece] - Tops[piece - 1], stretch = Stretch(left, breadth, height);

                // The lesser of two uniform numbers, and 1 less the greater, are a uniform point of a triangle.
                double apart = across > up ? across - up : up - across;
                x = left + stretch * breadth * (across + up - apart) / 2;
                y = Tops[piece - 1] + stretch * height * (1 - (across + up + apart) / 2);

                // Most points lie below the chord by more than the curve can sag. Its curvature is at most x² times its height.
                double right = Widths[piece - 1], span = right - left, sag = right * right * (Tops[piece] + Grid) * span * span / 8;
                if (x < right && (y - Tops[piece - 1] + sag + Margin) * span < height * (right - x))
                    return x;
            }

            return y < Tops[piece] && y < Curve(x) ? x : -1;
        }

        // exp(−x²/2). It and the logarithm are written out, because the last bits of the platform's differ between hosts.
        private static double Curve(double x)
        {
            double exponent = x * x / 2, sum = 1;
            int halvings = (int)(exponent / Ln2 + 0.5);
            double rest = halvings * Ln2 - exponent;
            for (int k = 13; k > 0; k--)
                sum = 1 + sum * (rest / k);
            for (; halvings > 0; halvings--)
                sum /= 2;
            return sum;
        }

        // For a number between 0 and 1, by the series of artanh.
        private static double LogOfFraction(double x)
        {
            int doublings = 0;
            for (; x < 0.7; x *= 2)
                doublings++;
            double s = (x - 1) / (x + 1), sum = 0;
            for (int k = 23; k > 0; k -= 2)
                sum = 1.0 / k + s * s * sum;
            return 2 * s * sum - doublings * Ln2;
        }

        // Newton's method on width·(curve − bottom) = LayerArea.
        private static double WidestRectangle(double bottom, double width)
        {
            double change;
            do
            {
                double curve = Curve(width);
                change = (width * (curve - bottom) - LayerArea) / (curve * (1 - width * width) - bottom);
                width -= change;
            }
            while (change * change > 1e-20);
            return (long)(width / Grid) * Grid;
        }

        // A piece other than the tail is nearly the right triangle with this left side, breadth and height. Its envelope
        // is that triangle, enlarged by this factor. The curve starts less than Grid above the triangle. It bends
        // outwards only where x < 1, and there by at most breadth²/8, since its curvature is at most 1.
        private static double Stretch(double left, double breadth, double height) =>
            1 + (Grid + (left < 1 ? breadth * breadth / 8 : 0)) / height;

        private static int NextDonor(int slot)
        {
            while (slot < Layers && Shares[slot] < 1)
                slot++;
            return slot;
        }
    }
}
