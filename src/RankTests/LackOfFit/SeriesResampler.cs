using System.Numerics;
using System.Runtime.InteropServices;

namespace RankTests;

/// <summary>Draws a lack-of-fit statistic by permuting scores along a design.</summary>
/// <remarks>
/// Short series are transformed several at a time, two to a vector lane. Long ones go singly through the transform that
/// stays in cache. Either way the permutations are the same, so the width of a machine's vectors changes nothing.
/// </remarks>
internal sealed class SeriesResampler : Resampler
{
    private const int LongestInLanes = 1 << 14;

    private readonly int[] designCounts;
    private readonly SeriesStatistic statistic;
    private readonly Projection? projection;
    private readonly double[] work;
    private readonly CosineTransform? single;
    private readonly LaneCosine? lanes;
    private readonly Vector<double>[] drawn = new Vector<double>[2];
    private int next;

    public SeriesResampler(double[] scores, int[] designCounts, SeriesStatistic statistic, Projection? projection)
        : base(scores)
    {
        this.designCounts = designCounts;
        this.statistic = statistic;
        this.projection = projection;
        work = new double[scores.Length];
        single = scores.Length > LongestInLanes ? new(scores.Length) : null;
        lanes = single is null ? new(scores.Length) : null;
    }

    // Blocks of at least 64 draws, so that few lanes are wasted.
    public override int Work => lanes is null ? Scores.Length : Math.Min(Scores.Length, 1024);

    public override void Reset()
    {
        base.Reset();
        next = 0;
    }

    public override double Draw(ref RandomStream random, CancellationToken token)
    {
        if (lanes is null)
        {
            single!.Compute(Arrange(ref random, token), work, token);
            return statistic.Of(work.AsSpan(1)).Value;
        }

        if (next == 0)
        {
            token.ThrowIfCancellationRequested();
            for (int slot = 0; slot < LaneCosine.Slots; slot++)
            {
                lanes.Load(slot, Arrange(ref random, token));
            }

            lanes.Transform();
            drawn[0] = statistic.Of(lanes.FirstHalf[1..]);
            drawn[1] = statistic.Of(lanes.SecondHalf[1..]);
        }

        double value = MemoryMarshal.Cast<Vector<double>, double>(drawn.AsSpan())[next];
        next = (next + 1) % LaneCosine.Slots;
        return value;
    }

    public override void Dispose()
    {
        single?.Dispose();
        base.Dispose();
    }

    private ReadOnlySpan<double> Arrange(ref RandomStream random, CancellationToken token)
    {
        random.Shuffle(Scores.AsSpan(), Scores.Length - 1, token);
        if (projection is null && designCounts.Length == 0)
        {
            return Scores;
        }

        Scores.CopyTo(work, 0);
        projection?.Apply(work);
        new TiePattern(work.Length, designCounts).AverageWithin(work);
        return work;
    }
}
