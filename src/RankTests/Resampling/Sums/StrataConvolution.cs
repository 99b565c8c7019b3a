namespace RankTests;

/// <summary>The tail of a sum over many strata whose lumps fall together, as with rare events, by convolving their tilted laws.</summary>
internal sealed class StrataConvolution
{
    // In lumps visited, which take some 15 ns each.
    private const double MostWork = 5e6;

    // An urn with more levels than this, and no wide gap, gives a smooth sum.
    private const int FewLevels = 12;

    // A sum of fewer tilted scores than this is too skewed to be taken as normal.
    private const int FewTerms = 20;

    private readonly double theta;
    private readonly int strata;
    private readonly Mixture.Detail detail;
    private readonly CancellationToken token;
    private readonly Dictionary<Draw, Mixture> known = [];
    private double work;

    private StrataConvolution(double theta, int strata, Mixture.Detail detail, CancellationToken token)
    {
        this.theta = theta;
        this.strata = strata;
        this.detail = detail;
        this.token = token;
    }

    /// <summary>P(T ≥ bound), given a tilt that puts the mean near the bound; null if that would take too long.</summary>
    public static TailEstimate? Tail(Draw[] draws, double bound, double slack, double theta, CancellationToken token)
    {
        int strata = draws.Sum(draw => draw.Copies);
        var ofOne = new Mixture.Detail(Math.Clamp(4000 / strata, 12, 100), slack / strata, 1e-9 / strata);
        var convolution = new StrataConvolution(theta, strata, ofOne, token);
        try
        {
            Mixture[] laws = Array.ConvertAll(draws, draw => convolution.LawOf(draw with { Copies = 1 }));
            double steps = draws.Zip(laws, (draw, law) => draw.Copies * law.Lumps.Length * (1 + Math.Log2(law.Lumps.Length))).Sum();
            Mixture.Detail ofAll = ofOne with { MostLumps = (int)Math.Min(2048, MostWork / steps) };
            if (ofAll.MostLumps < 64)
            {
                return null;
            }

            var sum = Mixture.Of(0, 0, 0);
            foreach (Mixture law in laws.SelectMany((law, s) => Enumerable.Repeat(law, draws[s].Copies)))
            {
                token.ThrowIfCancellationRequested();
                sum = sum.Plus(law, ofAll);
            }

            return new(Untilt(sum, bound - slack, theta), 0.02);
        }
        catch (TooCostlyException)
        {
            return null;
        }
    }

    // For a normal lump, E[exp(−θT); T ≥ t] = exp(−θμ + θ²σ²/2) P(Z ≥ (t − μ)/σ + θσ).
    private static Chance Untilt(Mixture tilted, double bound, double theta)
    {
        var tail = new LogSum();
        foreach ((double mean, double variance, double weight) in tilted.Lumps)
        {
            double deviation = Math.Sqrt(variance);
            double logShare = variance > 0 ? Tails.Normal(((bound - mean) / deviation) + (theta * deviation)).Log
                : mean >= bound ? 0
                : double.NegativeInfinity;
            tail.Add(Math.Log(weight) - (theta * mean) + (theta * theta * variance / 2) + logShare);
        }

        return Chance.FromLog(Math.Min(0, tilted.LogMass + tail.Log));
    }

    // The law of one draw times exp(θT).
    private Mixture LawOf(Draw draw)
    {
        if (draw.IsConstant)
        {
            return Mixture.Of(draw.Mean, 0, theta * draw.Mean);
        }

        if (!known.TryGetValue(draw, out Mixture? law))
        {
            token.ThrowIfCancellationRequested();
            TiltedDraw tilted = Tilt(draw);
            known[draw] = law = IsSmooth(tilted) ? Smooth(tilted) : OfHalves(tilted);
        }

        return law;
    }

    // A steep tilt leaves a small sample so few scores to choose from that Stirling's formula fails, in every stratum alike.
    private bool IsSmooth(TiltedDraw tilted)
    {
        Urn urn = tilted.Draw.Urn;
        double jump = tilted.Draw.Leverage * urn.LargestGap;
        bool isSkewed = strata * tilted.Draw.First.Size < FewTerms && theta * tilted.Draw.Leverage * urn.Range > 2;
        bool isDense = urn.Levels > FewLevels && urn.LargestGap < urn.Range / 4 && theta * jump < 0.6 && !isSkewed;
        bool isBlurred = urn.Levels > 2 && urn.LargestGap < urn.Range / 2 && jump < 0.1 * Math.Sqrt(tilted.Variance);
        return (isDense || isBlurred) && strata * tilted.StirlingError * Math.Abs(tilted.LogDeterminant) < 0.02;
    }

    private TiltedDraw Tilt(Draw draw)
    {
        var tilted = new TiltedDraw(draw);
        for (double step = 2 / (draw.Leverage * draw.Urn.Range); step < theta; step *= 2)
        {
            tilted.TiltTo(step);
        }

        tilted.TiltTo(theta);
        Spend(20 + tilted.Work);
        return tilted;
    }

    // ln E exp(θT) = θ × the tilted mean − rate + ½ ln of the ratio by which the tilt makes the sizes likelier.
    private Mixture Smooth(TiltedDraw tilted)
    {
        double mean = tilted.Draw.Mean + tilted.Shift;
        double logMass = (theta * mean) - tilted.Divergence().Rate - (tilted.LogDeterminant / 2) + tilted.StirlingCorrection();
        return double.IsFinite(logMass) ? Mixture.Of(mean, Math.Max(0, tilted.Variance), logMass) : throw new TooCostlyException();
    }

    private Mixture OfHalves(TiltedDraw tilted)
    {
        var splits = new Splits(tilted.Draw, tilted, tolerance: 1e-5);
        List<Mixture> parts = [];
        foreach (Splits.Split split in splits.All())
        {
            Mixture lower = LawOf(splits.Lower(split));
            Mixture upper = LawOf(splits.Upper(split));
            Spend(20 + (3 * lower.Lumps.Length * upper.Lumps.Length));
            Mixture both = lower.Plus(upper, detail);
            parts.Add(both with { LogMass = both.LogMass + split.LogChance });
        }

        return Mixture.Either(parts, detail);
    }

    private void Spend(double more) => work = work + more <= MostWork ? work + more : throw new TooCostlyException();
}
