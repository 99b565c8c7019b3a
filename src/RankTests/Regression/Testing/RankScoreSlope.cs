namespace RankTests;

/// <summary>The slopes b of one column at which the rank-score test of y − bz changes its verdict.</summary>
/// <remarks>
/// Jaeckel's dispersion Σ score × residual is convex and piecewise linear in b, and the test's sum is minus its derivative. So z falls in
/// steps. The secant method gets near a level, and where the steps show, the tangents of the dispersion meet at the step itself.
/// </remarks>
internal sealed class RankScoreSlope
{
    // Among so many rows the steps are not worth finding. A trial whose z is this near its level is as many standard errors from it.
    private const int ManyRows = 2000;
    private const double NearEnough = 1e-4;

    // A z this small is 0 but for rounding.
    private const double Nought = 1e-9;

    private readonly LinearModel model;
    private readonly Columns tested;
    private readonly RegressionRankScoreOptions options;
    private readonly Checkpoint checkpoint;
    private readonly double[] column;
    private readonly double stride;

    // Residuals tie on a step, and the test then takes another variance. So trials keep this far from the steps that they know of.
    private readonly double hair;
    private readonly List<Trial> trials = [];

    private RankScoreSlope(LinearModel model, Columns tested, RegressionRankScoreOptions options, CancellationToken token)
    {
        this.model = model;
        this.options = options with { Progress = null };
        checkpoint = new(options.Progress, token);
        var columns = new TestedColumns(model, tested, options with { UnequalSpread = false, Alternative = default }, token);
        this.tested = columns.Count == 1
            ? columns.Given
            : throw DataFault.Of($"A slope is that of one column, but tested has {columns.Count}.", nameof(tested));

        // Taking a constant from the column changes no rank, and keeps the digits of a Unix time.
        double[] given = model.InModelOrder(this.tested.Values[0]);
        double middle = Selection.UpperMedian([.. given]);
        column = Array.ConvertAll(given, value => value - middle);

        // The search starts beside the median plane, in strides of about a standard error or more.
        double unit = Standardisation.Of(column).Unit;
        double novelty = Math.Sqrt(model.Basis(token).SumsOfSquares([.. column.Select(value => value / unit)], model.Width).Residual);
        double start = new QuantileSolver(new(model.WithColumns(this.tested, token)), token).Fit(0.5).Plane.Given()[^1];
        LinearModel left = Shifted(start);
        stride = 2 * (Spread(left) / unit) / novelty * Math.Sqrt(model.TotalWeight / model.Size);
        bool isNudged = options.UnequalSpread && model.Y.Distinct().Count() < model.Rows;
        double resolution = Math.Max(SmoothedFit.Resolution(left.Scale), isNudged ? LeastEvidence.Nudge * left.Scale.Typical : 0);
        hair = 30 * resolution * left.Scale.Unit / column.Where(value => value != 0).Average(Math.Abs);
        Try(start + (0.0137 * stride));
    }

    public static RegressionSlopeResult Of(LinearModel model, Columns tested, RegressionRankScoreOptions options, CancellationToken token)
    {
        var search = new RankScoreSlope(model, tested, options, token);
        double level = options.Confidence ?? 0.95;
        double critical = Quantiles.Normal(options.Alternative == Alternative.TwoSided ? (1 - level) / 2 : 1 - level);

        // The sum may be 0 along a whole stretch.
        double? first = search.Crossing(trial => trial.Z, Nought);
        double? last = search.Crossing(trial => trial.Z, -Nought);
        double estimate = first is double from && last is double to
            ? Selection.Midpoint(from, to)
            : throw DataFault.Of("The test's sum does not change sign at any slope. The score function must rise.", nameof(options));
        search.checkpoint.Reach(0.4);
        double? lower = options.Alternative == Alternative.Less ? null : search.Crossing(trial => trial.Deviate, critical);
        search.checkpoint.Reach(0.7);
        double? upper = options.Alternative == Alternative.Greater ? null : search.Crossing(trial => trial.Deviate, -critical);
        options.Progress?.Report(1);
        return new()
        {
            Name = search.tested.Names[0],
            Estimate = estimate,
            Interval = new() { Lower = lower > upper ? estimate : lower, Upper = lower > upper ? estimate : upper, Level = level },
            Size = model.Size,
            Omitted = model.Omitted,
        };
    }

    // The median distance of the residuals from their middle, leaving out those that tie with it but for rounding.
    private double Spread(LinearModel left)
    {
        ResponseScale scale = left.Scale;
        double[] distances = [.. left.Y.Select(y => Math.Abs(scale.Apply(y))).Where(distance => distance > 1000 * scale.Tolerance)];
        return distances.Length > 0 ? Selection.UpperMedian(distances) * scale.Unit : model.Scale.Typical * model.Scale.Unit;
    }

    // The slope at which a falling measure passes a level; null if it never does.
    private double? Crossing(Func<Trial, double> measure, double level)
    {
        if (Bracket(measure, level) is not (Trial low, Trial high))
        {
            return null;
        }

        double miss = double.PositiveInfinity;
        bool smooth = true;
        for (int round = 0; round < 200; round++)
        {
            Trial nearer = measure(low) - level < level - measure(high) ? low : high;
            double off = Math.Abs(measure(nearer) - level);
            if (model.Rows > ManyRows && off < NearEnough && off > 10 * Nought)
            {
                return nearer.Slope;
            }

            // If the tangents meet at an end, the dispersion is straight up to it, and the step is there.
            double margin = hair + (1e-13 * Math.Abs(low.Slope));
            double corner = Corner(low, high);
            if (corner <= low.Slope + (2 * margin) || corner >= high.Slope - (2 * margin) || high.Slope - low.Slope <= 4 * margin)
            {
                return DecimalArithmetic.Tidy(double.IsNaN(corner) ? low.Slope : Math.Clamp(corner, low.Slope, high.Slope), margin / 100);
            }

            smooth = !smooth || off < miss / 2;
            miss = off;
            double share = (measure(low) - level) / (measure(low) - measure(high));
            double secant = double.Lerp(low.Slope, high.Slope, Math.Clamp(share, 1e-3, 0.999));
            Trial next = Try(smooth || double.IsNaN(corner) ? secant : corner + margin);
            (low, high) = measure(next) >= level ? (next, high) : (low, next);
        }

        return Selection.Midpoint(low.Slope, high.Slope);
    }

    // Neighbouring trials with the level between them, after as many strides outwards as that takes.
    private (Trial Low, Trial High)? Bracket(Func<Trial, double> measure, double level)
    {
        int at = trials.IndexOf(trials.MinBy(trial => Math.Abs(trial.Z - level))!);
        Trial known = trials[at];
        int way = measure(known) >= level ? 1 : -1;
        for (double step = stride; step < 1e9 * stride && double.IsFinite(step) && step > 0;)
        {
            bool isNew = at + way < 0 || at + way == trials.Count;
            Trial next = isNew ? Try(known.Slope + (way * step)) : trials[at + way];
            if (measure(next) >= level != way > 0)
            {
                return way > 0 ? (known, next) : (next, known);
            }

            step *= isNew ? 6 : 1;
            at = trials.IndexOf(next);
            known = next;
        }

        return null;
    }

    // Where the tangents at two trials meet. NaN if they are one line.
    private double Corner(Trial low, Trial high)
    {
        double rise = 0;
        double turn = 0;
        double size = 0;
        double middle = low.Evidence.Model.Scale.Centre;
        for (int row = 0; row < column.Length; row++)
        {
            // A row whose score is the same in both adds nothing, however far out it lies.
            double change = low.Scores[row] - high.Scores[row];
            change = Math.Abs(change) > 1e-12 ? change * model.Weights[row] : 0;
            rise += change * (model.Y[row] - (low.Slope * column[row]) - middle);
            turn += change * column[row];
            size += Math.Abs(change * column[row]);
        }

        return turn > 1e-9 * size ? low.Slope + (rise / turn) : double.NaN;
    }

    private LinearModel Shifted(double slope)
    {
        double[] left = [.. model.Y.Zip(column, (y, z) => y - (slope * z))];
        if (!Array.TrueForAll(left, double.IsFinite))
        {
            throw DataFault.Of("The residuals overflow. Rescale the data.", nameof(tested));
        }

        return model.WithResponses(model.InGivenRows(left), model.Magnitude(), checkpoint.Token);
    }

    private Trial Try(double slope)
    {
        CancellationToken token = checkpoint.Token;
        LinearModel shifted = Shifted(slope);
        var scored = ScoredModel.ByRankScores(new(shifted), null, options, token);
        var evidence = new Evidence(scored, new(shifted, tested, options, token), options.Alternative, token);
        var trial = new Trial(slope, evidence, model.InModelOrder(shifted.InGivenRows(evidence.Scores)), options, token);
        trials.Insert(trials.Count(known => known.Slope < slope), trial);
        return trial;
    }

    private sealed class Trial(double slope, Evidence evidence, double[] scores, TestOptions options, CancellationToken token)
    {
        private double? deviate;

        public double Slope => slope;

        public Evidence Evidence => evidence;

        /// <summary>In the order of the first model's rows.</summary>
        public double[] Scores => scores;

        public double Z => evidence.Z ?? 0;

        /// <summary>The normal value that has the test's p-value, with the sign of z.</summary>
        public double Deviate => deviate ??= DeviateOf(Math.Max(evidence.Test(options, token).P.Value, 1e-300));

        private double DeviateOf(double p) =>
            evidence.Side == 0 ? Math.Sign(Z) * Quantiles.Normal(p / 2) : evidence.Side * Quantiles.Normal(p);
    }
}
