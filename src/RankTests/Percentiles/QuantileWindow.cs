using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace RankTests;

/// <summary>A range of values around a quantile, so that only those need be sorted. No value may be NaN.</summary>
/// <remarks>
/// The range is guessed from a subsample, as in Floyd and Rivest's selection, and one pass takes what lies in it. If that turns out
/// to miss a rank that may be needed, the whole sample is sorted, so the answer never depends on the guess.
/// </remarks>
internal readonly record struct QuantileWindow(double Low, double High)
{
    private const int ShortestWindowed = 4096;
    private const int Piece = 1 << 16;

    private static QuantileWindow Whole => new(double.NegativeInfinity, double.PositiveInfinity);

    /// <summary>Enough of a sample for an interval that leaves this chance beyond each end.</summary>
    public static OrderStatistics Of(ReadOnlySpan<double> values, double probability, double tail, CancellationToken token)
    {
        OrderStatistics part = Guess(values, probability, tail, token).Take(values, token);
        return Covers(part, probability, tail) ? part : Whole.Take(values, token);
    }

    /// <summary>The same of two, in one range, since the test looks at every value between their quantiles.</summary>
    public static QuantilePair Of(SamplePair samples, double probability, double tail, CancellationToken token)
    {
        QuantileWindow ofX = Guess(samples.X, probability, tail, token);
        QuantileWindow ofY = Guess(samples.Y, probability, tail, token);
        var both = new QuantileWindow(Math.Min(ofX.Low, ofY.Low), Math.Max(ofX.High, ofY.High));
        OrderStatistics x = both.Take(samples.X, token);
        OrderStatistics y = both.Take(samples.Y, token);
        bool isCovered = Covers(x, probability, tail) && Covers(y, probability, tail);
        QuantilePair? pair = isCovered ? new(x, y, probability, ClusterEffect.None) : null;
        return pair?.Overruns(pair.ScoreOfEquality) == false
            ? pair
            : new(Whole.Take(samples.X, token), Whole.Take(samples.Y, token), probability, ClusterEffect.None);
    }

    // Generously, how many ranks an end may lie from the quantile.
    private static double Reach(long size, double probability, double z) =>
        (z * Math.Sqrt(size * probability * (1 - probability))) + (z * z / 2) + 3;

    private static double Score(double tail) => Math.Max(0, Quantiles.Normal(tail)) + 1;

    private static bool Covers(OrderStatistics part, double probability, double tail)
    {
        double reach = Reach(part.Size, probability, Score(tail));
        double rank = part.Size * probability;
        return part.Holds(Math.Max(1, rank - reach)) && part.Holds(Math.Min(part.Size, rank + reach));
    }

    private static QuantileWindow Guess(ReadOnlySpan<double> values, double probability, double tail, CancellationToken token)
    {
        bool isShort = values.Length < ShortestWindowed;
        double[] some = isShort ? [.. values] : new double[(int)Math.Pow(values.Length, 2.0 / 3)];
        var random = new RandomStream(seed: 0, stream: 0);
        for (int i = 0; i < some.Length && !isShort; i++)
        {
            token.ThrowIfCancellationRequested();
            some[i] = values[random.NextBelow(values.Length)];
        }

        double ofGuess = isShort ? 2 : Reach(some.Length, probability, 4);
        double reach = ofGuess + (Reach(values.Length, probability, Score(tail)) * some.Length / values.Length);
        double Bound(int side) => (some.Length * probability) + (side * reach) is var index && index >= 0 && index < some.Length
            ? Selection.Smallest(some, (int)index)
            : side * double.PositiveInfinity;
        return new(Bound(-1), Bound(1));
    }

    // The ends are only counted, since either may be a tie of nearly all the values.
    private OrderStatistics Take(ReadOnlySpan<double> values, CancellationToken token)
    {
        if (this == Whole)
        {
            return new(FrequencyTable.Tally(values, token));
        }

        List<double> inside = [];
        var counts = default(Counts);
        for (int start = 0; start < values.Length; start += Math.Min(Piece, values.Length - start))
        {
            token.ThrowIfCancellationRequested();
            Sift(values.Slice(start, Math.Min(Piece, values.Length - start)), inside, ref counts);
        }

        FrequencyTable table = FrequencyTable.Tally(CollectionsMarshal.AsSpan(inside), token);
        return new(table.Between((Low, counts.AtLow), (High, Low < High ? counts.AtHigh : 0)), counts.Below, values.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sift(ReadOnlySpan<double> values, List<double> inside, ref Counts counts)
    {
        var low = Vector256.Create(Low);
        var high = Vector256.Create(High);
        Vector256<long> below = default;
        Vector256<long> atLow = default;
        Vector256<long> atHigh = default;
        ReadOnlySpan<Vector256<double>> vectors = MemoryMarshal.Cast<double, Vector256<double>>(values);
        for (int i = 0; i < vectors.Length; i++)
        {
            // A lane that holds is −1.
            Vector256<double> four = vectors[i];
            below -= Vector256.LessThan(four, low).AsInt64();
            atLow -= Vector256.Equals(four, low).AsInt64();
            atHigh -= Vector256.Equals(four, high).AsInt64();
            uint lanes = (Vector256.GreaterThan(four, low) & Vector256.LessThan(four, high)).ExtractMostSignificantBits();
            for (; lanes != 0; lanes &= lanes - 1)
            {
                inside.Add(values[(4 * i) + BitOperations.TrailingZeroCount(lanes)]);
            }
        }

        counts = new(counts.Below + Vector256.Sum(below), counts.AtLow + Vector256.Sum(atLow), counts.AtHigh + Vector256.Sum(atHigh));
        foreach (double value in values[(4 * vectors.Length)..])
        {
            counts = new(
                counts.Below + (value < Low ? 1 : 0),
                counts.AtLow + (value == Low ? 1 : 0),
                counts.AtHigh + (value == High ? 1 : 0));
            if (value > Low && value < High)
            {
                inside.Add(value);
            }
        }
    }

    private readonly record struct Counts(long Below, long AtLow, long AtHigh);
}
