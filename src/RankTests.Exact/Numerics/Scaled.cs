namespace RankTests.Exact;

/// <summary>A number that is not negative, as value × 2^exponent, so that long products neither overflow nor underflow.</summary>
internal readonly record struct Scaled(double Value, int Exponent)
{
    private const double Far = 1e100;

    public Scaled Times(double factor) => Of(Value * factor, Exponent);

    public Scaled Plus(double term) => term == 0 ? this
        : Exponent == 0 || Value == 0 ? Of(Value + term, 0)
        : Exponent > 0 ? Of(Value + Math.ScaleB(term, -Exponent), Exponent)
        : Of(Math.ScaleB(Value, Exponent) + term, 0);

    /// <summary>The number as a probability, which rounding must not take past 1.</summary>
    public Chance ToChance()
    {
        double plain = Math.Min(1, Math.ScaleB(Value, Exponent));
        return double.IsNormal(plain) ? Chance.FromValue(plain) : new(plain, Math.Log(Value) + (Exponent * Math.Log(2)));
    }

    private static Scaled Of(double value, int exponent)
    {
        if (value is 0 or (> 1 / Far and < Far))
        {
            return new(value, exponent);
        }

        int shift = Math.ILogB(value);
        return new(Math.ScaleB(value, -shift), exponent + shift);
    }
}
