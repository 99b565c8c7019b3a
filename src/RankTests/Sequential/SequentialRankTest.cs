using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>Compares two arms as their values arrive, with a p-value and an interval that are valid however often one looks.</summary>
/// <remarks>
/// <para>
/// Each value must belong to x with the stated chance, independently of all earlier values and arms, as when users are assigned at
/// random and each gives one value. Add the values in the order in which they arise, not arm by arm. The null hypothesis is that the
/// arm makes no difference to a value. Ties, and any drift that both arms share, do no harm.
/// </para>
/// <para>A value takes constant time, and an instance some 4 KB. One instance is not for several threads at once.</para>
/// </remarks>
public sealed class SequentialRankTest
{
    private readonly AssignmentGame game;

    /// <summary>Starts a test.</summary>
    /// <param name="shareOfX">The chance that a value belongs to x, strictly between 0 and 1.</param>
    /// <param name="options">The settings; null for a two-sided test and a 95% interval.</param>
    /// <exception cref="ArgumentException">The share or a setting is invalid.</exception>
    public SequentialRankTest(double shareOfX, SequentialOptions? options = null)
    {
        Arguments.CheckShare(shareOfX, nameof(shareOfX), nameof(shareOfX));
        game = new(shareOfX, isPaired: false, Settings.Checked(options));
    }

    /// <summary>Goes on from a saved state, with the results that the test would have given without the break.</summary>
    /// <param name="state">An earlier <see cref="State"/>.</param>
    /// <exception cref="ArgumentException">The state is of the other kind of test, or has been damaged.</exception>
    [JsonConstructor]
    public SequentialRankTest(SequentialState state) => game = AssignmentGame.Resume(state, isPaired: false);

    /// <summary>The verdict on the values so far. Reading it takes some microseconds, and changes nothing.</summary>
    [JsonIgnore]
    public SequentialResult Result => game.Result;

    /// <summary>A copy of all that is needed to go on later.</summary>
    public SequentialState State => game.State;

    /// <summary>Takes in the next value, which belongs to x.</summary>
    /// <param name="value">The value. Only its order matters.</param>
    /// <exception cref="ArgumentException">The value is NaN, and missing values are not to be omitted. The test is unchanged.</exception>
    public void AddX(double value) => Add(value, isX: true);

    /// <summary>Takes in the next value, which belongs to y.</summary>
    /// <inheritdoc cref="AddX"/>
    public void AddY(double value) => Add(value, isX: false);

    private void Add(double value, bool isX)
    {
        if (!game.Omits(value, nameof(value)))
        {
            game.Add(value, isX);
        }
    }
}
