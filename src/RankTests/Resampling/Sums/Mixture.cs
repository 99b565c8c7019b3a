using System.Runtime.InteropServices;

namespace RankTests;

/// <summary>A law as weighted lumps in ascending order, each with a mean and a variance. The weights add up to exp(LogMass).</summary>
/// <remarks>
/// When there are too many lumps, neighbours are joined so that the mean and variance of the whole stay as they were.
/// A heavy one is left alone, since it matters on which side of a bound it lies.
/// </remarks>
internal sealed record Mixture(Mixture.Lump[] Lumps, double LogMass)
{
    public static Mixture Of(double mean, double variance, double logMass) => new([new(mean, variance, 1)], logMass);

    /// <summary>The law that is one or another of several, in proportion to their masses.</summary>
    public static Mixture Either(IReadOnlyList<Mixture> parts, Detail detail)
    {
        double scale = parts.Max(part => part.LogMass);
        Lump[] Scaled(Mixture part) => Shifted(part.Lumps, new(0, 0, Math.Exp(part.LogMass - scale)));
        return Reduce(Merge(i => Scaled(parts[i]), 0, parts.Count), scale, detail);
    }

    /// <summary>The law of the sum of two independent variables.</summary>
    public Mixture Plus(Mixture other, Detail detail)
    {
        (Lump[] few, Lump[] many) = Lumps.Length < other.Lumps.Length ? (Lumps, other.Lumps) : (other.Lumps, Lumps);
        return Reduce(Merge(i => Shifted(many, few[i]), 0, few.Length), LogMass + other.LogMass, detail);
    }

    private static Lump[] Shifted(Lump[] lumps, Lump by)
    {
        var shifted = new Lump[lumps.Length];
        for (int i = 0; i < lumps.Length; i++)
        {
            shifted[i] = new(lumps[i].Mean + by.Mean, lumps[i].Variance + by.Variance, lumps[i].Weight * by.Weight);
        }

        return shifted;
    }

    private static Lump[] Merge(Func<int, Lump[]> run, int from, int to)
    {
        if (to == from + 1)
        {
            return run(from);
        }

        Lump[] a = Merge(run, from, (from + to) / 2);
        Lump[] b = Merge(run, (from + to) / 2, to);
        var merged = new Lump[a.Length + b.Length];
        for (int i = 0, j = 0; i + j < merged.Length;)
        {
            merged[i + j] = j == b.Length || (i < a.Length && a[i].Mean <= b[j].Mean) ? a[i++] : b[j++];
        }

        return merged;
    }

    private static Mixture Reduce(Lump[] lumps, double logScale, Detail detail)
    {
        double total = 0;
        foreach (Lump lump in lumps)
        {
            total += lump.Weight;
        }

        List<Lump> joined = Join(lumps, detail.Rounding, double.PositiveInfinity, 1 / total, detail.Negligible);
        for (double width = (lumps[^1].Mean - lumps[0].Mean) / detail.MostLumps / 4096; joined.Count > detail.MostLumps; width *= 3)
        {
            joined = Join(CollectionsMarshal.AsSpan(joined), width, heaviest: 3.0 / detail.MostLumps, 1, 0);
        }

        return new([.. joined], logScale + Math.Log(total));
    }

    private static List<Lump> Join(ReadOnlySpan<Lump> lumps, double width, double heaviest, double scale, double negligible)
    {
        var joined = new List<Lump>(lumps.Length);
        for (int start = 0, end = 0; start < lumps.Length; start = end)
        {
            double origin = lumps[start].Mean;
            double weight = 0;
            double sum = 0;
            double squares = 0;
            bool Fits(Lump next) => next.Mean - origin <= width && weight + next.Weight <= heaviest;
            for (; end == start || (end < lumps.Length && Fits(lumps[end])); end++)
            {
                double off = lumps[end].Mean - origin;
                weight += lumps[end].Weight;
                sum += lumps[end].Weight * off;
                squares += lumps[end].Weight * (lumps[end].Variance + (off * off));
            }

            if (weight * scale > negligible)
            {
                double mean = sum / weight;
                joined.Add(new(origin + mean, Math.Max(0, (squares / weight) - (mean * mean)), weight * scale));
            }
        }

        return joined;
    }

    internal readonly record struct Lump(double Mean, double Variance, double Weight);

    /// <param name="MostLumps">How many lumps may be kept.</param>
    /// <param name="Rounding">How far apart equal values may lie.</param>
    /// <param name="Negligible">The share of the weight below which a lump is dropped.</param>
    internal readonly record struct Detail(int MostLumps, double Rounding, double Negligible);
}
