namespace RankTests;

/// <summary>Bets on which arm each new value belongs to, given its rank. If the arms are alike, no such bet can pay.</summary>
/// <remarks>
/// With T = 1 for x, share s and score g, the gain is (T − s) g. Its mean is 2s(1 − s)(θ − ½), where θ is the probability of
/// superiority. For pairs, the arm is the sign of the difference, s is ½, and the score is the rank of its magnitude.
/// </remarks>
internal sealed class AssignmentGame
{
    // The log-likelihood ratio at which arrivals count as not random. By chance, it is reached in fewer than one stream in 10,000.
    private const double Implausible = 15;

    private readonly double share;
    private readonly bool isPaired;
    private readonly SequentialOptions options;
    private readonly RecentValues recent = new();
    private readonly Wealth wealth;
    private long sizeX;
    private long sizeY;
    private long omitted;
    private long runs;
    private bool firstWasX;
    private double scoresX;
    private double scoresY;

    public AssignmentGame(double share, bool isPaired, SequentialOptions options)
    {
        this.share = share;
        this.isPaired = isPaired;
        this.options = options;
        wealth = new(Math.Max(share, 1 - share), options.Alternative);
    }

    public SequentialState State => new()
    {
        IsPaired = isPaired,
        ShareOfX = share,
        Options = options,
        SizeX = sizeX,
        SizeY = sizeY,
        Omitted = omitted,
        Runs = runs,
        FirstWasX = firstWasX,
        ScoresX = scoresX,
        ScoresY = scoresY,
        Recent = recent.OldestFirst(),
        Logs = wealth.Logs,
        Growth = wealth.Growth,
        LogPeak = wealth.LogPeak,
    };

    public SequentialResult Result
    {
        get
        {
            double reach = share * (1 - share) * wealth.Rounds;
            (double lower, double upper) = wealth.Plausible(reach, -Math.Log(1 - options.Level));
            double Superiority(double total, double otherwise) => reach > 0 ? (1 + (total / reach)) / 2 : otherwise;
            return new(new Significance(Chance.FromLog(0 - wealth.LogPeak), PValueMethod.Exact))
            {
                Statistic = scoresX == 0 && scoresY == 0 && wealth.LogPeak == 0 ? 0 : wealth.LogAt(0),
                ProbabilityOfSuperiority = Estimate(),
                Interval = ConfidenceInterval.Of(Superiority(lower, 0), Superiority(Math.Max(lower, upper), 1), options.Level),
                IsAssignmentSuspect = !isPaired && IsSuspect(),
                SizeX = isPaired ? sizeX + sizeY : sizeX,
                SizeY = isPaired ? sizeX + sizeY : sizeY,
                Size = sizeX + sizeY,
                Omitted = omitted,
                Alternative = options.Alternative,
            };
        }
    }

    public static AssignmentGame Resume(SequentialState state, bool isPaired)
    {
        ArgumentNullException.ThrowIfNull(state);
        state.Check(isPaired, nameof(state));
        var game = new AssignmentGame(state.ShareOfX, isPaired, state.Options)
        {
            sizeX = state.SizeX,
            sizeY = state.SizeY,
            omitted = state.Omitted,
            runs = state.Runs,
            firstWasX = state.FirstWasX,
            scoresX = state.ScoresX,
            scoresY = state.ScoresY,
        };
        foreach (double value in state.Recent)
        {
            game.recent.Add(value);
        }

        game.wealth.Restore(Math.Max(0, state.SizeX + state.SizeY - 1), state.Logs, state.Growth, state.LogPeak);
        return game;
    }

    /// <summary>Whether a value is to be left out. Throws instead unless that is the policy.</summary>
    public bool Omits(double value, string parameter)
    {
        if (!double.IsNaN(value))
        {
            return false;
        }

        omitted += options.NaNPolicy == NaNPolicy.Omit ? 1 : throw MissingValues.Error(parameter, parameter);
        return true;
    }

    public void Add(double value, bool isX)
    {
        // JSON has no infinity.
        value = Math.Clamp(value, double.MinValue, double.MaxValue);
        if (recent.Count == 0)
        {
            firstWasX = isX;
        }
        else
        {
            double rank = recent.CentredRank(value);
            double score = !isPaired ? rank : value == 0 ? 0 : (1 + rank) / 2;
            (isX ? ref scoresX : ref scoresY) += score;
            wealth.Play(((isX ? 1 : 0) - share) * score);
        }

        bool lastWasX = firstWasX == long.IsOddInteger(runs);
        runs += isX != lastWasX ? 1 : 0;
        (isX ? ref sizeX : ref sizeY)++;
        recent.Add(value);
    }

    // The first value had nothing to be ranked among.
    private double? Estimate()
    {
        double rankedX = sizeX - (firstWasX ? 1 : 0);
        double rankedY = sizeY - (firstWasX ? 0 : 1);
        double lead = isPaired ? (scoresX - scoresY) / (rankedX + rankedY) : ((scoresX / rankedX) - (scoresY / rankedY)) / 2;
        return wealth.Rounds > 0 && double.IsFinite(lead) ? Math.Clamp(0.5 + lead, 0, 1) : null;
    }

    // The wrong share, or too few runs. Arms that take turns do no harm, so too many runs pass.
    private bool IsSuspect()
    {
        static double Surprise(double count, double trials, double chance) =>
            Logarithms.Deviance(count, trials * chance) + Logarithms.Deviance(trials - count, trials * (1 - chance));

        double size = sizeX + sizeY;
        double rarer = Math.Min(sizeX, sizeY);
        double ownRuns = Math.Min(rarer, (runs / 2) + 1);
        bool isBunched = rarer > 0 && ownRuns < rarer * (1 - (rarer / size)) && Surprise(ownRuns, rarer, 1 - (rarer / size)) > Implausible;
        return isBunched || (size > 0 && Surprise(sizeX, size, share) > Implausible);
    }
}
