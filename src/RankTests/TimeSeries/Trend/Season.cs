namespace RankTests;

/// <summary>Kendall's S between the times and the values of one season, and their ties.</summary>
internal sealed class Season
{
    private readonly int[] tiesOfTimes;
    private readonly int[] tiesOfValues;

    private Season(TiePattern times, RankedSample values, CancellationToken token)
    {
        Size = (int)times.Size;
        tiesOfTimes = times.Counts.ToArray();
        tiesOfValues = values.Ties.Counts.ToArray();
        S = Concordance.Count(times, values, token);
        var ranksX = new RankMoments(Times);
        var ranksY = new RankMoments(Values);
        PairsOfTimes = ranksX.UnequalPairs;
        PairsOfValues = ranksY.UnequalPairs;
        Variance = Concordance.Variance(ranksX, ranksY);
    }

    public int Size { get; }

    public double S { get; }

    public double Variance { get; }

    /// <summary>The number of pairs at different times.</summary>
    public double PairsOfTimes { get; }

    /// <summary>The number of pairs with different values.</summary>
    public double PairsOfValues { get; }

    public TiePattern Times => new(Size, tiesOfTimes);

    public TiePattern Values => new(Size, tiesOfValues);

    /// <summary>The seasons, in an order that owes nothing to their labels or to the order of the rows.</summary>
    /// <param name="series">The series.</param>
    /// <param name="seasonOfRow">Numbers the seasons.</param>
    /// <param name="scores">If given, receives each value's rank within its season, centred and over the season's size.</param>
    /// <param name="token">Cancels the work.</param>
    public static Season[] Split(Timeline series, Func<int, int> seasonOfRow, double[]? scores, CancellationToken token)
    {
        List<Members> seasons = [];
        var numbering = new Numbering<int>([]);
        for (int cell = 0, place = 0; cell < series.Cells; cell++)
        {
            for (int end = series.Start(cell + 1); place < end; place++)
            {
                token.ThrowIfCancellationRequested();
                int number = numbering.Of(seasonOfRow(series.Row(place)));
                if (number == seasons.Count)
                {
                    seasons.Add(new());
                }

                seasons[number].Add(place, cell);
            }
        }

        var made = new Season[seasons.Count];
        foreach ((int number, Members members) in seasons.Index())
        {
            int[] places = [.. members.Places];
            double[] values = Indexing.Gather(series.Values, places);
            using var ranked = RankedSample.ByPosition(values, token);
            made[number] = new(new(places.Length, [.. members.Ties]), ranked, token);
            if (scores is not null)
            {
                Persistence.WriteScores(values, values, token);
                for (int i = 0; i < places.Length; i++)
                {
                    scores[places[i]] = values[i];
                }
            }
        }

        return [.. made.OrderBy(season => (season.Size, season.Variance, season.PairsOfTimes, season.S))];
    }

    private sealed class Members
    {
        private int lastCell = -1;

        public List<int> Places { get; } = [];

        public List<int> Ties { get; } = [];

        public void Add(int place, int cell)
        {
            if (cell != lastCell)
            {
                Ties.Add(0);
                lastCell = cell;
            }

            Ties[^1]++;
            Places.Add(place);
        }
    }
}
