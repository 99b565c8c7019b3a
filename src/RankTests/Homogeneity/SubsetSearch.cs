using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace RankTests;

/// <summary>Looks for the minimum among the planes through p + 1 rows, and then about the best of them.</summary>
internal sealed class SubsetSearch(BlockModel model, long seed, CancellationToken token)
{
    public const int MostSubsets = 10_000_000;

    // The simulation's streams count up from 0.
    private RandomStream random = new(seed, stream: -1);

    /// <summary>The number of elemental subsets.</summary>
    public double Subsets => Combinatorics.Combinations(model.Rows, model.X.Length + 1);

    /// <summary>
    /// Fewer for long data, whose statistic is smooth enough for the refinement to do the work. Not so that of coarse data,
    /// whose minimum is an isolated point.
    /// </summary>
    public int DefaultSample => (int)Math.Clamp((IsCoarse ? 2e8 : 1e7) / model.Statistic.Work, 50, 3000);

    private bool IsCoarse => model.Slopes > 1 && model.Levels(new double[model.Slopes], token) < model.Rows * model.Y.Length / 2;

    /// <param name="sample">How many subsets to draw; null for all of them.</param>
    /// <param name="starts">How many of the best to refine.</param>
    public (double[] Slopes, double Statistic) Run(int? sample, int starts)
    {
        IEnumerable<int[]> subsets = sample is int count ? Enumerable.Range(0, count).Select(_ => RandomSubset()) : AllSubsets();
        var best = new List<(double[] Slopes, double Statistic)>();

        // Beside a perfect fit, rounding would break some of the ties, and that can lower the statistic.
        if (Array.Find(TiedPlanes, slopes => model.Levels(slopes, token) == model.Y.Length) is double[] perfect)
        {
            return (perfect, model.StatisticAt(perfect, token));
        }

        // Least squares is there in case no subset fixes a plane, as may happen with indicator columns.
        foreach (double[] slopes in subsets.Select(PlaneThrough).Concat(TiedPlanes).Append(LeastSquares()))
        {
            token.ThrowIfCancellationRequested();
            double statistic = model.StatisticAt(slopes, token);
            if (double.IsFinite(statistic) && !best.Exists(known => known.Statistic == statistic))
            {
                best = [.. best.Append((slopes, statistic)).OrderBy(known => known.Item2).Take(starts)];
            }
        }

        return best.Select(Refine).DefaultIfEmpty((new double[model.Slopes], model.StatisticAt(new double[model.Slopes], token)))
            .MinBy(found => found.Item2);
    }

    /// <summary>
    /// Up to three planes that recur among random subsets and tie many residuals, as the true one does when the errors are discrete.
    /// </summary>
    public double[][] TiedPlanes => field ??= FindTiedPlanes();

    /// <summary>A random direction of slopes, along which a step of 1 moves each response's fit by about its given spread.</summary>
    public double[] Direction(double[] spreads) =>
    [
        .. spreads.SelectMany(spread =>
            model.Basis.Slopes([0, .. model.X.Select(_ => (2 * random.NextShare()) - 1)]).Select(b => b * spread)),
    ];

    /// <summary>Each response's median absolute residual about the median, or the mean one if that is 0.</summary>
    public double[] Spreads(double[] slopes) =>
    [
        .. model.Y.Select((_, response) =>
        {
            double[] residuals = model.Residuals(slopes, response);
            double median = Selection.UpperMedian(residuals);
            double[] sizes = Array.ConvertAll(residuals, residual => Math.Abs(residual - median));
            return Selection.UpperMedian(sizes) is > 0 and double typical ? typical : sizes.Average();
        }),
    ];

    // One subset seldom lies on the true plane of every response, so each response's are found apart and then put together.
    private double[][] FindTiedPlanes()
    {
        int p = model.X.Length;
        double[][] planes = [.. Enumerable.Range(0, Math.Min(300 * p * p, 5000)).Select(_ => PlaneThrough(RandomSubset()))];
        double[] rest = LeastSquares();
        double[][] Recurring(int response) =>
        [
            .. planes.Select(slopes => slopes[(response * p)..((response + 1) * p)])
                .Where(slopes => Array.TrueForAll(slopes, double.IsFinite))
                .GroupBy(slopes => slopes.Aggregate(17L, (key, slope) => (31 * key) + BitConverter.SingleToInt32Bits((float)slope + 0f)))
                .Where(same => same.Count() > 2)
                .OrderByDescending(same => same.Count())
                .Take(4)
                .Select(same => same.First())
                .OrderBy(slopes => model.Levels([.. rest[..(response * p)], .. slopes, .. rest[((response + 1) * p)..]], token)),
        ];
        double[][][] found = [.. model.Y.Select((_, response) => Recurring(response))];
        double[] Choice(int response, int k) => found[response].ElementAtOrDefault(k) ?? rest[(response * p)..((response + 1) * p)];
        int choices = Math.Min(found.Max(own => own.Length), 3);
        return [.. Enumerable.Range(0, choices).Select(k => found.SelectMany((_, r) => Choice(r, k)).ToArray())];
    }

    // A pattern search: the step doubles after a gain, and halves when no direction gives one, down to a tiny part of a standard error.
    private (double[] Slopes, double Statistic) Refine((double[] Slopes, double Statistic) best)
    {
        double[] spreads = Spreads(best.Slopes);
        double step = 1;
        for (int round = 0; round < 100 * model.Slopes && step > 0.003 / Math.Sqrt(model.Rows); round++)
        {
            bool gained = false;
            double[] direction = [];
            for (int attempt = 0; attempt < (model.Slopes == 1 ? 4 : 8 * model.Slopes) && !gained; attempt++)
            {
                direction = attempt % 2 == 0 ? Direction(spreads) : Array.ConvertAll(direction, part => -part);
                double[] slopes = [.. best.Slopes.Zip(direction, (slope, part) => slope + (step * part))];
                double statistic = model.StatisticAt(slopes, token);
                gained = statistic < best.Statistic - Rounding.Slack(best.Statistic, Rounding.Tolerance);
                best = gained ? (slopes, statistic) : best;
            }

            step = gained ? 2 * step : step / 2;
        }

        return best;
    }

    // Not finite when the rows do not fix a plane.
    private double[] PlaneThrough(int[] rows)
    {
        if (model.Order is SlopeOrder order)
        {
            return [order.Crossing(rows[0], rows[1])];
        }

        Matrix<double> Differences(double[][] columns) => Matrix<double>.Build.Dense(
            rows.Length - 1,
            columns.Length,
            (i, c) => DecimalArithmetic.Subtract(columns[c][rows[i + 1]], columns[c][rows[0]], 0));
        return Differences(model.X).LU().Solve(Differences(model.Y)).ToColumnMajorArray();
    }

    private double[] LeastSquares()
    {
        double[][] basis = model.Basis.OrthonormalColumns(token);
        return [.. model.Y.SelectMany(y => model.Basis.Slopes([.. basis.Select(q => Vectors.Dot(q, y) / y.Length)]))];
    }

    private int[] RandomSubset()
    {
        var rows = new SortedSet<int>();
        while (rows.Count <= model.X.Length)
        {
            rows.Add(random.NextBelow(model.Rows));
        }

        return [.. rows];
    }

    private IEnumerable<int[]> AllSubsets()
    {
        IEnumerable<int[]> Extend(int[] rows, int from) => rows.Length > model.X.Length
            ? [rows]
            : Enumerable.Range(from, model.Rows - model.X.Length + rows.Length - from).SelectMany(row => Extend([.. rows, row], row + 1));
        return Extend([], 0);
    }
}
