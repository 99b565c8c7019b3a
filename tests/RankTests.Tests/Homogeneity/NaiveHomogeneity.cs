namespace RankTests.Tests;

/// <summary>The statistics of homogeneity straight from their definitions.</summary>
internal static class NaiveHomogeneity
{
    public static double Of(HomogeneityForm form, double[] values, int[] labels) =>
        form == HomogeneityForm.Ranks ? OfRanks(values, labels) : Integral([values], labels) / 2;

    public static double OfRanks(double[] values, int[] labels) =>
        values.Select(value => values.Count(other => other < value) + ((values.Count(other => other == value) + 1) / 2.0))
            .Zip(labels)
            .GroupBy(row => row.Second, row => row.First)
            .Sum(block => block.Order().Select((rank, j) => Math.Pow((rank / values.Length) - ((j + 1.0) / (block.Count() + 1)), 2)).Sum());

    /// <summary>Σ nᵢ ∫ (Fᵢ − F)² dF, added over the orientations of the axes.</summary>
    public static double Integral(double[][] responses, int[] labels)
    {
        int[] rows = [.. Enumerable.Range(0, labels.Length)];
        double Share(IEnumerable<int> among, int corner, int flips) => among.Average(row =>
            responses.Select((z, axis) => (flips >> axis) % 2 == 0 ? z[row] <= z[corner] : z[row] >= z[corner]).All(below => below)
                ? 1
                : 0);
        return (
            from flips in Enumerable.Range(0, 1 << responses.Length)
            from corner in rows
            let pooled = Share(rows, corner, flips)
            from block in rows.GroupBy(row => labels[row])
            select block.Count() * Math.Pow(Share(block, corner, flips) - pooled, 2)).Sum() / rows.Length;
    }

    /// <summary>
    /// Every step of the statistic for whole x and y, in order: each slope through two rows, and the stretches about them.
    /// A slope is a fraction, so the residuals are whole numbers once multiplied by its denominator.
    /// </summary>
    public static List<(double From, double To, double Statistic)> Steps(double[] x, double[] y, Func<double[], double> statistic)
    {
        (double Rise, double Run)[] slopes =
        [
            .. (from a in x.Zip(y) from b in x.Zip(y) where a.First > b.First select (Rise: a.Second - b.Second, Run: a.First - b.First))
                .DistinctBy(slope => slope.Rise / slope.Run)
                .OrderBy(slope => slope.Rise / slope.Run),
        ];
        double At(double rise, double run) => statistic([.. y.Zip(x, (response, regressor) => (response * run) - (rise * regressor))]);
        double Value(int i) =>
            i < 0 ? double.NegativeInfinity : i == slopes.Length ? double.PositiveInfinity : slopes[i].Rise / slopes[i].Run;

        // The mediant of two fractions lies between them, and 1/0 stands for infinity.
        var steps = new List<(double, double, double)>();
        for (int i = 0; i <= slopes.Length; i++)
        {
            (var low, var high) = (i > 0 ? slopes[i - 1] : (-1, 0), i < slopes.Length ? slopes[i] : (1, 0));
            steps.Add((Math.BitIncrement(Value(i - 1)), Math.BitDecrement(Value(i)), At(low.Item1 + high.Item1, low.Item2 + high.Item2)));
            if (i < slopes.Length)
            {
                steps.Add((Value(i), Value(i), At(high.Item1, high.Item2)));
            }
        }

        return steps;
    }

    /// <summary>The stretches on which the statistic is at most a level.</summary>
    public static List<(double From, double To)> Below(List<(double From, double To, double Statistic)> steps, double level)
    {
        var stretches = new List<(double From, double To)>();
        foreach ((int i, var step) in steps.Index().Where(step => step.Item.Statistic <= level + 1e-11))
        {
            if (i > 0 && steps[i - 1].Statistic <= level + 1e-11)
            {
                stretches[^1] = (stretches[^1].From, step.To);
            }
            else
            {
                stretches.Add((step.From, step.To));
            }
        }

        return stretches;
    }
}
