using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>The paired form of <see cref="SequentialRankTest"/>, as when each request goes to both versions.</summary>
/// <remarks>
/// <para>
/// The null hypothesis is that each difference is as likely to be positive as negative, whatever its size and whatever came before.
/// A difference of zero is evidence for neither side.
/// </para>
/// <para>A pair takes constant time, and an instance some 4 KB. One instance is not for several threads at once.</para>
/// </remarks>
public sealed class SequentialSignedRankTest
{
    private readonly AssignmentGame game;

    /// <summary>Starts a two-sided test with a 95% interval.</summary>
    public SequentialSignedRankTest()
        : this(options: null)
    {
    }

    /// <summary>Starts a test.</summary>
    /// <param name="options">The settings; null for a two-sided test and a 95% interval.</param>
    /// <exception cref="ArgumentException">A setting is invalid.</exception>
    [OverloadResolutionPriority(1)]
    public SequentialSignedRankTest(SequentialOptions? options) => game = new(0.5, isPaired: true, Settings.Checked(options));

    /// <inheritdoc cref="SequentialRankTest(SequentialState)"/>
    [JsonConstructor]
    public SequentialSignedRankTest(SequentialState state) => game = AssignmentGame.Resume(state, isPaired: true);

    /// <inheritdoc cref="SequentialRankTest.Result"/>
    [JsonIgnore]
    public SequentialResult Result => game.Result;

    /// <inheritdoc cref="SequentialRankTest.State"/>
    public SequentialState State => game.State;

    /// <summary>Takes in the next difference.</summary>
    /// <param name="difference">x − y.</param>
    /// <exception cref="ArgumentException">It is NaN, and missing values are not to be omitted. The test is unchanged.</exception>
    public void Add(double difference)
    {
        if (!game.Omits(difference, nameof(difference)))
        {
            game.Add(Math.Abs(difference), isX: difference > 0);
        }
    }

    /// <summary>Takes in the next pair, whose difference is taken in decimal. Equal infinities differ by 0.</summary>
    /// <param name="x">The first value, such as that of the new version.</param>
    /// <param name="y">The second value.</param>
    /// <exception cref="ArgumentException">One is NaN, and missing values are not to be omitted. The test is unchanged.</exception>
    public void AddPair(double x, double y)
    {
        if (!game.Omits(x, nameof(x)) && !game.Omits(y, nameof(y)))
        {
            Add(x == y ? 0 : DecimalArithmetic.Subtract(x, y, 0));
        }
    }
}
