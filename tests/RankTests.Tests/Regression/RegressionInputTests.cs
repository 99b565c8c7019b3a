namespace RankTests.Tests;

/// <summary>Bad and missing input, and the conventions for services, in the regression family.</summary>
public class RegressionInputTests
{
    private static readonly double[] Y = [3, 1, 4, 1, 5, 9, 2, 6];
    private static readonly double[] X = [0.1, 0.7, 0.3, 0.9, 0.2, 0.4, 0.8, 0.5];
    private static readonly double[] Z = [2, 7, 1, 8, 2, 8, 1, 8];

    [Fact]
    public void Bad_data_are_named_by_column_and_row()
    {
        double[] sum = [.. X.Zip(Z, (x, z) => (3 * x) + (z / 7) + 1e3)];
        double[] ones = [.. X.Select(_ => 1.0)];
        (string Message, double[] Y, Columns Nuisance, Columns Tested)[] cases =
        [
            ("Column 2 of nuisance is collinear*", Y, [X, Z, sum], Y),
            ("Column 1 of nuisance is collinear*", Y, [ones, ones], Z),
            ("Column 0 of nuisance is collinear*", Y, new double[8], Z),
            ("Column 1 of nuisance is collinear*", Y, [[1, 1, 1, 0, 0, 0, 0, 0], [0, 0, 0, 1, 1, 1, 1, 1]], Z),
            ("Column 1 of tested is collinear*", Y, X, [Z, sum]),
            ("Column 0 of tested is collinear*", Y, X, ones),
            ("Column 1 of nuisance has 7 rows, but y has 8.*", Y, [X, Z[1..]], Z),
            ("Column 0 of tested has 1 rows*Columns.FromRows*", Y, X, [.. Z.Select(z => new[] { z })]),
            ("Too few rows: there are 3*at least 4*", Y[..3], X[..3], Z[..3]),
            ("y is empty*", [], [], []),
            ("tested is empty*", Y, X, []),
            ("*null*nuisance*", Y, null!, Z),
            ("y[2] is infinite*", With(Y, 2, 1 / 0.0), X, Z),
            ("y[2] is NaN*", With(Y, 2, double.NaN), X, Z),
            ("Row 5 of column 1 of nuisance is infinite*", Y, [Z, With(X, 5, -1 / 0.0)], Y),
            ("Row 7 of column 0 of tested is NaN*", Y, X, With(Z, 7, double.NaN)),
        ];
        Assert.All(cases, c =>
        {
            FluentActions.Invoking(() => RegressionRankScore.Test(c.Y, c.Nuisance, c.Tested))
                .Should().Throw<ArgumentException>().WithMessage(c.Message);
            FluentActions.Invoking(() => AlignedRank.Test(c.Y, c.Nuisance, c.Tested))
                .Should().Throw<ArgumentException>().WithMessage(c.Message);
        });
    }

    [Fact]
    public void Bad_hypotheses_are_named()
    {
        (string Message, Columns Contrasts, double[] Values)[] cases =
        [
            ("contrasts is empty*", [], []),
            ("Column 0 of contrasts has 2 weights, but x has 3 columns*", [[1, 0]], [0]),
            ("Column 0 of contrasts has a weight that is not finite*", [[double.NaN, 0, 0]], [0]),
            ("Column 0 of contrasts involves the intercept*", [[1, 0, 1]], [0]),
            ("Column 1 of contrasts is zero, or a combination*", [[0.1, 0.7, 0], [0.3, 2.1, 0]], [0, 1]),
            ("contrasts has 1 values and values has 2*", [[1, 0, 0]], [0, 1]),
            ("values[0] is infinite*", [[1, 0, 0]], [1 / 0.0]),
        ];
        Assert.All(cases, c => FluentActions.Invoking(
            () => RegressionRankScore.TestHypothesis(Y, [X, Z, X.Select(_ => 1.0)], c.Contrasts, c.Values))
            .Should().Throw<ArgumentException>().WithMessage(c.Message));
    }

    [Fact]
    public void Bad_options_are_refused()
    {
        var random = new Random(1);
        RegressionRankScoreOptions Custom(Func<double, double>? phi) => new() { Scores = RegressionScoreKind.Custom, ScoreFunction = phi };
        RegressionRankScoreOptions[] invalid =
        [
            new() { Method = PValueMethod.Exact },
            new() { Scores = (RegressionScoreKind)9 },
            new() { Tau = 0.5 },
            new() { Scores = RegressionScoreKind.Quantile },
            new() { Scores = RegressionScoreKind.Quantile, Tau = 1 },
            new() { ScoreFunction = t => t },
            Custom(null),
            Custom(_ => 1),
            Custom(t => Math.Log(t - 0.5)),
            Custom(t => 1 / t),
            Custom(_ => random.NextDouble()),
        ];
        Assert.All(invalid, bad => FluentActions.Invoking(() => RegressionRankScore.Test(Y, X, Z, bad))
            .Should().Throw<ArgumentException>().WithParameterName("options"));
    }

    [Fact]
    public void A_NaN_anywhere_drops_its_row()
    {
        (double[] y, double[] x, double[] z) = ([double.NaN, 1, 1, .. Y], [1, double.NaN, 1, .. X], [1, 1, double.NaN, .. Z]);
        var omit = new RegressionRankScoreOptions { NaNPolicy = NaNPolicy.Omit };
        RegressionRankScore.Test(y, x, z, omit).Should().Be(RegressionRankScore.Test(Y, X, Z) with { Omitted = 3 });
        AlignedRank.Test(y, x, z, new() { NaNPolicy = NaNPolicy.Omit }).Should().Be(AlignedRank.Test(Y, X, Z) with { Omitted = 3 });
        RegressionRankScore.TestHypothesis(y, [x, z], [[1, 2]], [3], omit)
            .Should().Be(RegressionRankScore.TestHypothesis(Y, [X, Z], [[1, 2]], [3]) with { Omitted = 3 });
        QuantileRegression.Fit(y, [x, z], 0.4, new() { NaNPolicy = NaNPolicy.Omit })
            .Should().Be(QuantileRegression.Fit(Y, [X, Z], 0.4) with { Omitted = 3 });

        // Fitted scores cannot drop a row afterwards.
        FittedRankScores fitted = RegressionRankScore.Fit(y, x, omit);
        fitted.Test([[double.NaN, double.NaN, 1, .. Z]]).Omitted.Should().Be(2);
        fitted.Invoking(f => f.Test(z)).Should().Throw<ArgumentException>().WithMessage("Row 2 of column 0 of tested is not finite*");
    }

    [Fact]
    public void Columns_are_copied_and_inputs_left_alone()
    {
        (double[] y, double[] x) = ([.. Y], [.. X]);
        QuantileProcess process = QuantileRegression.FitProcess(y, x);
        y.Should().Equal(Y);
        x.Should().Equal(X);
        Array.Clear(y);
        Array.Clear(x);
        process.FitScores().Test(Z).Should().Be(RegressionRankScore.Test(Y, X, Z));
    }

    [Theory]
    [InlineData(PValueMethod.Asymptotic)]
    [InlineData(PValueMethod.MonteCarlo)]
    public void Progress_rises_to_1_and_cancellation_stops_it(PValueMethod method)
    {
        var problem = new Problem(1, 500, 2, "normal", "normal");
        void Run(Action<double> report, CancellationToken token) =>
            RegressionRankScore.Test(
                problem.Y(),
                problem.X(),
                problem.Tested(),
                new() { Method = method, Progress = new Reporter(report) },
                token);

        var reports = new List<double>();
        Run(reports.Add, default);
        reports.Should().HaveCountGreaterThan(50).And.BeInAscendingOrder().And.OnlyHaveUniqueItems().And.EndWith(1);

        using var source = new CancellationTokenSource();
        reports.Clear();
        Assert.Throws<OperationCanceledException>(() => Run((Action<double>)reports.Add + (_ => source.Cancel()), source.Token));
        reports.Should().ContainSingle();
    }

    private static double[] With(double[] values, int index, double value) => [.. values[..index], value, .. values[(index + 1)..]];
}
