using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace RankTests;

/// <summary>How wide the lumps can be in the law of a sum of tied ranks.</summary>
/// <remarks>
/// None is wider than the largest tie: a rare value between two common ones halves the gap, but not the lumps.
/// And ranks that are out of step with a lump's width smear it out: its height falls exponentially with
/// the variance of the number that the sample takes from them.
/// </remarks>
internal readonly struct Graininess
{
    private readonly double widest;
    private readonly double step;

    // The ranks that smear lumps up to as wide as the largest tie, as half of it, and as a quarter.
    private readonly (double Whole, double Half, double Quarter) smearing;

    /// <summary>Allows for no smearing, which costs nothing to find.</summary>
    public Graininess(in RankMoments ranks)
    {
        widest = ranks.Levels == 2 ? ranks.LargestGap : ranks.LargestTie;
        step = ranks.DoubledStep / 2.0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Graininess(in RankMoments ranks, ReadOnlySpan<int> counts)
        : this(ranks)
    {
        int padded = (counts.Length + 2) & -4;
        using var rented = new Scratch<double>(2 * padded);
        rented.Span.Clear();
        Span<double> gaps = rented.Span[..padded];
        Span<double> shares = rented.Span[padded..];
        for (int level = 1; level < counts.Length; level++)
        {
            gaps[level - 1] = (counts[level - 1] + (double)counts[level]) / 2;
            shares[level - 1] = counts[level - 1] * (double)counts[level] / (4 * gaps[level - 1]);
        }

        smearing = (Smearing(gaps, shares, widest), Smearing(gaps, shares, widest / 2), Smearing(gaps, shares, widest / 4));
    }

    /// <summary>The width times the height of the worst lumps beyond the lattice's own, if each rank's choice has this variance.</summary>
    public double Width(double variance)
    {
        if (smearing.Whole == 0)
        {
            return widest - step;
        }

        double wide = Math.Max(Lump(widest, variance * smearing.Whole), Lump(widest / 2, variance * smearing.Half));
        return Math.Max(wide, Math.Max(Lump(widest / 4, variance * smearing.Quarter), Lump(widest / 8, 0)));
    }

    private double Lump(double width, double smeared) => width > step ? (width - step) * Math.Exp(-smeared) : 0;

    private double Smearing(ReadOnlySpan<double> gaps, ReadOnlySpan<double> shares, double width) =>
        width > step ? Math.Max(ByStretches(gaps, width), ByNeighbours(gaps, shares, width)) : 0;

    // Ranks that lie closer together than half the width, over a stretch at least as long as it, are in every phase.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double ByStretches(ReadOnlySpan<double> gaps, double width)
    {
        double ranks = 0;
        double stretch = 0;
        for (int level = 0; level <= gaps.Length; level++)
        {
            if (level < gaps.Length && 2 * gaps[level] <= width)
            {
                stretch += gaps[level];
            }
            else
            {
                ranks += stretch < width ? stretch * stretch * stretch / (width * width) : stretch;
                stretch = 0;
            }
        }

        return ranks / 2;
    }

    // Each two neighbours add their share times 1 − cos of their gap's phase. This is the least such sum for the periods from half the
    // width to all of it. They are tried on a grid, so each phase is given the benefit of the grid's spacing.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ByNeighbours(ReadOnlySpan<double> gaps, ReadOnlySpan<double> shares, double width)
    {
        ReadOnlySpan<Vector256<double>> lengths = MemoryMarshal.Cast<double, Vector256<double>>(gaps);
        ReadOnlySpan<Vector256<double>> weights = MemoryMarshal.Cast<double, Vector256<double>>(shares)[..lengths.Length];
        double spacing = 1 / (4 * widest);
        double least = double.PositiveInfinity;
        for (double frequency = (1 / width) + (spacing / 2); frequency < 2 / width && frequency * step < 0.9; frequency += spacing)
        {
            Vector256<double> sums = default;
            for (int v = 0; v < lengths.Length; v++)
            {
                Vector256<double> turns = lengths[v] * frequency;
                Vector256<double> off = Vector256.Abs(turns - Vector256.Round(turns)) - (lengths[v] * (spacing / 2));
                off = Vector256.MaxNative(off, Vector256<double>.Zero);
                sums += weights[v] * off * off * (Vector256.Create(20.0) - (24 * off));
            }

            least = Math.Min(least, Vector256.Sum(sums));
        }

        return double.IsFinite(least) ? least : 0;
    }
}
