namespace RankTests;

/// <summary>The relative error allowed in a tail of a matrix call, for a promise of 2% from p = 0.001 to 0.1 and 25% elsewhere.</summary>
/// <param name="Sides">What the tail is multiplied by to give the p-value.</param>
internal readonly record struct Accuracy(int Sides)
{
    /// <summary>No tail may be rougher than this.</summary>
    public const double Roughest = 0.08;

    private const double Close = 0.012;

    /// <summary>Whether the tail is one less the one that is wanted.</summary>
    public bool IsComplement { get; init; }

    // Set for a tail that is one term of another.
    private double Absolute { get; init; }

    public static Accuracy Within(double absolute) => new(1) { Absolute = absolute };

    public double Allowed(double tail)
    {
        if (Absolute > 0)
        {
            return Math.Min(Roughest, Absolute / tail);
        }

        // One of two tails that are added may matter though it is small itself.
        double wanted = IsComplement ? 1 - tail : tail;
        double allowed = wanted >= (Sides == 2 ? 4e-4 : 5e-5) && Sides * wanted < 0.115 ? Close : Roughest;
        return IsComplement ? Math.Min(Roughest, allowed * wanted / tail) : allowed;
    }

    public bool Admits(TailEstimate estimate) => estimate.Error <= Allowed(estimate.P.Value);
}
