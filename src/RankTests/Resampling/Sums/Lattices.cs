namespace RankTests;

/// <summary>Finds the lattice that computed scores lie on.</summary>
internal static class Lattices
{
    /// <summary>
    /// Euclid's algorithm for lengths that carry the rounding of a scale. It gives 0 if they share no step, or if one is 0.
    /// </summary>
    public static double CommonStep(double a, double b, double scale)
    {
        if (a == b || a == 0 || b == 0)
        {
            return Math.Min(a, b);
        }

        while (b > 1e-12 * scale)
        {
            (a, b) = (b, Math.Abs(a - (b * Math.Round(a / b))));
        }

        // Any two numbers seem to share a step near their rounding, and only an exact remainder proves one so small.
        return a > (b == 0 && double.IsInteger(2 * a) ? 1e-11 : 1e-5) * scale ? a : 0;
    }
}
