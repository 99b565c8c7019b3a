using CsCheck;

namespace RankTests.Tests;

public class HomogeneityRegressionTests
{
    private static readonly HomogeneityRegressionOptions Quick = new() { MonteCarlo = new() { Resamples = 99 }, Confidence = 0.8 };

    private static Gen<(double[] X, double[] Y, int[] Labels)> Lines(int fewest, int most) =>
        from rows in Property.Rows(fewest, most)
        where rows.X.Distinct().Count() > 1
        from slope in Gen.Int[-2, 2]
        from labels in HomogeneityTests.Labels(rows.X.Length)
        from paved in Gen.Bool
        let blocks = paved ? Blocks.Pave(rows.X, 3) : labels
        where blocks.Max() > 0
        select (rows.X, rows.Y.Zip(rows.X, (error, x) => error + (slope * x)).ToArray(), blocks);

    [Theory]
    [InlineData(HomogeneityForm.Ranks)]
    [InlineData(HomogeneityForm.CramerVonMises)]
    [InlineData(HomogeneityForm.Custom)]
    [Trait("Category", "Long")]
    public void One_slope_agrees_with_brute_force(HomogeneityForm form) => Lines(4, 14).Holds(
        c =>
        {
            bool custom = form == HomogeneityForm.Custom;
            var options = Quick with { Form = form, CustomStatistic = custom ? PaperStatistic : null };
            ShouldMatchSteps(c, options, residuals => NaiveHomogeneity.Of(custom ? HomogeneityForm.Ranks : form, residuals, c.Labels));
        },
        cases: 150);

    // These are long enough for the sweep to divide and to pass intervals. The statistic itself is checked in HomogeneityTests.
    [Theory]
    [InlineData(HomogeneityForm.Ranks)]
    [InlineData(HomogeneityForm.CramerVonMises)]
    [Trait("Category", "Long")]
    public void The_bounds_of_the_sweep_lose_nothing(HomogeneityForm form) => Lines(60, 160).Holds(
        c =>
        {
            var statistic = new RankDistance(new([.. Ranks.Of(c.Labels, TieMethod.Dense).Select(rank => (int)rank - 1)], "labels"), form);
            ShouldMatchSteps(c, Quick with { Form = form }, residuals => statistic.Of([residuals], default));
        },
        cases: 40);

    [Fact]
    public void Decimals_give_the_fit_of_the_whole_numbers_they_stand_for() => Lines(10, 80).Holds(
        c =>
        {
            var whole = HomogeneityRegression.FitInBlocks(c.Y, c.X, c.Labels, Quick).Result;
            var typed = HomogeneityRegression.FitInBlocks(
                c.Y.Select(y => (y + 2230) / 100),
                [c.X.Select(x => (x - 70_007) / 100)],
                c.Labels,
                Quick);

            (typed.Result.Slopes, typed.Result.Region, typed.Result.PValue).Should().Be((whole.Slopes, whole.Region, whole.PValue));
        },
        cases: 60);

    [Fact]
    public void A_perfect_fit_is_found_exactly()
    {
        double[] x = [.. Draws.Run(300).Select(i => i / 10)];
        double[] z = [.. Draws.Run(300).Select(i => i * i % 17)];
        var line = HomogeneityRegression.Fit(Draws.Run(300).Select(i => ((3 * i) + 700) / 100), x, Quick).Result;
        var plane = HomogeneityRegression.Fit(x.Zip(z, (a, b) => 1 + (2 * a) - (0.5 * b)), [x, z], Quick).Result;

        (line.Slopes[0], line.PValue, line.Region.Bounds!.Lower, line.Region.Bounds.Upper).Should().Be((0.3, 1, 0.3, 0.3));
        line.Intercepts[0].ShouldBeNear(7);
        plane.Slopes.ShouldBeNear([2, -0.5]);
        plane.PValue.Should().Be(1);
    }

    [Theory]
    [InlineData(1, 1.2, 5)]
    [InlineData(7, 2, 1)]
    [InlineData(3, -0.001, 1000)]
    public void A_line_computed_in_binary_is_a_perfect_fit_too(double divisor, double slope, double intercept)
    {
        List<double> x = [.. Draws.Run(60).Select(i => i / divisor)];
        HomogeneityFit fit = HomogeneityRegression.Fit(x.Select(value => (slope * value) + intercept), x);

        fit.Result.Slopes[0].ShouldBeNear(slope, 1e-10);
        (fit.Result.PValue, fit.Contains([slope]), fit.Result.Region.Bounds!.Contains(slope)).Should().Be((1, true, true));
        fit.Contains([slope * 1.000001]).Should().BeFalse();
    }

    [Fact]
    public void So_is_every_short_computed_line_and_plane() => Assert.All(Enumerable.Range(6, 40), n =>
    {
        (double[] a, double[] b) = (Draws.Run(n), [.. Draws.Run(n).Select(i => i * i % 7)]);
        foreach (double slope in (double[])[0.1, 1.0 / 3, Math.PI])
        {
            HomogeneityFit line = HomogeneityRegression.Fit(a.Select(value => slope * value), a, Quick);
            HomogeneityFit plane = HomogeneityRegression.Fit(a.Zip(b, (u, v) => 1.1 + (slope * u) - (v / 3)), [a, b], Quick);
            (line.Result.PValue, line.Contains([slope]), plane.Result.PValue, plane.Contains([slope, -1.0 / 3]))
                .Should().Be((1, true, 1, true));
        }
    });

    [Fact]
    public void Computed_lines_with_discrete_errors_give_a_region_that_agrees_with_itself() => Assert.All(Enumerable.Range(0, 150), seed =>
    {
        var random = new Random(seed);
        double[] x = [.. Enumerable.Range(0, 8 + (seed % 40)).Select(i => seed % 2 == 0 ? i % 6 : random.NextDouble())];
        HomogeneityFit fit = HomogeneityRegression.Fit(x.Select(value => 1.1 + (0.7 * value) + random.Next(2)), x, Quick);
        SlopeRegion region = fit.Result.Region;

        fit.Contains(fit.Result.Slopes).Should().Be(!region.IsEmpty);
        new[] { region.Bounds?.Lower, region.Bounds?.Upper }.OfType<double>().All(end => fit.Contains([end])).Should().BeTrue();
    });

    [Fact]
    public void A_search_of_all_subsets_is_no_worse_than_any_of_them()
    {
        var random = new Random(4);
        (double[] a, double[] b, double[] y) = (random.Draw(16), random.Draw(16), random.Draw(16, "Cauchy"));
        HomogeneityFit fit = HomogeneityRegression.Fit(y, [a, b], Quick with { Search = SlopeSearch.AllSubsets, BlockSize = 4 });
        int[] labels = Blocks.Pave([a, b], 4);
        double Naive(double first, double second) =>
            NaiveHomogeneity.OfRanks([.. y.Select((value, i) => Math.Round(value - (first * a[i]) - (second * b[i]), 9))], labels);
        double best = (
            from i in Enumerable.Range(0, 16)
            from j in Enumerable.Range(0, i)
            from k in Enumerable.Range(0, j)
            let determinant = ((a[j] - a[i]) * (b[k] - b[i])) - ((a[k] - a[i]) * (b[j] - b[i]))
            select Naive(
                (((y[j] - y[i]) * (b[k] - b[i])) - ((y[k] - y[i]) * (b[j] - b[i]))) / determinant,
                (((a[j] - a[i]) * (y[k] - y[i])) - ((a[k] - a[i]) * (y[j] - y[i]))) / determinant)).Min();

        fit.Result.IsProven.Should().BeFalse();
        fit.Result.Statistic.Should().BeLessThanOrEqualTo(best + 1e-12);
        fit.Result.Statistic.ShouldBeNear(Naive(fit.Result.Slopes[0], fit.Result.Slopes[1]));
        fit.Surface([0, 1], [-1, 2, 3])[1, 2].ShouldBeNear(Naive(1, 3));
        fit.Curve([5], slope: 1)[0].ShouldBeNear(Naive(fit.Result.Slopes[0], 5));
    }

    [Fact]
    public void A_search_of_one_slope_comes_near_the_proof()
    {
        var random = new Random(5);
        double[] x = random.Draw(1000);
        double[] y = [.. random.Draw(1000, "Cauchy").Zip(x, (error, value) => error + (3 * value))];
        var options = Quick with { Confidence = 0.99 };
        var proven = HomogeneityRegression.Fit(y, x, options).Result;
        var searched = HomogeneityRegression.Fit(y, x, options with { Search = SlopeSearch.SampledSubsets, Subsets = 50 }).Result;

        (proven.IsProven, searched.IsProven, searched.Region.IsSplit).Should().Be((true, false, null));
        searched.Statistic.Should().BeInRange(proven.Statistic, proven.Statistic * 1.001);
        searched.Region.Bounds!.Lower!.Value.Should().BeApproximately(proven.Region.Bounds!.Lower!.Value, 0.02);
        searched.Region.Bounds.Upper!.Value.Should().BeApproximately(proven.Region.Bounds.Upper!.Value, 0.02);
    }

    [Fact]
    [Trait("Category", "Long")]
    public void Several_regressors_and_responses_are_recovered_whatever_the_order_of_rows()
    {
        var random = new Random(6);
        (double[] a, double[] b) = (random.Draw(120), [.. random.Draw(120).Select(value => 1e6 + (100 * value))]);
        double[] Response(double first, double second) =>
            [.. random.Draw(120, "Cauchy").Select((error, i) => (0.1 * error) + (first * a[i]) + (second * (b[i] - 1e6)))];
        double[][] y = [Response(1, 0.02), Response(-3, 0)];
        int[] order = random.Shuffled(Enumerable.Range(0, 120));
        Columns Shuffled(params double[][] columns) => [.. columns.Select(column => order.Select(i => column[i]))];
        HomogeneityFit fit = HomogeneityRegression.Fit(y, [a, b], Quick with { Subsets = 200 });

        fit.Result.Slopes.Zip([1.0, 100, 1, 100], (slope, unit) => slope * unit).ShouldBeNear([1, 2, -3, 0], 0.04);
        (fit.Contains(fit.Result.Slopes.ToArray()), fit.Contains([0, 0, 0, 0]), fit.Result.Region.IsUnbounded)
            .Should().Be((true, false, false));
        HomogeneityRegression.Fit(Shuffled(y), Shuffled(a, b), Quick with { Subsets = 200 }).Result.Slopes.Should()
            .Equal(fit.Result.Slopes);
    }

    [Fact]
    public void Empty_and_unbounded_regions_say_so()
    {
        double[] x = Draws.Run(60);
        int[] mixed = [.. x.Select(value => (int)value % 6)];
        double[] noise = new Random(7).Draw(60);
        var curved = HomogeneityRegression.Fit(x.Select(value => value * value), x).Result;

        (curved.Region.IsEmpty, curved.Region.Bounds, curved.PValue).Should().Be((true, null, 0.0001));
        HomogeneityRegression.FitInBlocks(noise, x, mixed).Result.Region.IsUnbounded.Should().BeTrue();
        HomogeneityRegression.FitInBlocks([noise, [.. noise.Reverse()]], x, mixed, Quick).Result.Region.IsUnbounded.Should().BeTrue();
        HomogeneityRegression.Fit([noise, x.Select(value => value * value)], x, Quick).Result.Region.IsEmpty.Should().BeTrue();
        HomogeneityRegression.Fit(noise, x, new() { MonteCarlo = new() { Resamples = 9 } }).Result.Region
            .Should().Match<SlopeRegion>(region => region.CriticalValue == null && region.IsUnbounded);
    }

    [Fact]
    public void A_rare_indicator_leaves_its_slope_unbounded()
    {
        double[] x = Draws.Run(40, 0);
        HomogeneityFit fit = HomogeneityRegression.Fit(
            x.Select(value => (2 * value) + Math.Round(Math.Sin(value * value), 1)),
            [x, x.Select(value => value % 13 == 5 ? 1.0 : 0)]);

        (fit.Contains([fit.Result.Slopes[0], 1e12]), fit.Result.Region.IsUnbounded).Should().Be((true, true));
    }

    [Fact]
    public void Missing_rows_are_omitted_before_the_blocks_are_made()
    {
        (double[] x, double[] y) = (Draws.Run(20), new Random(8).Draw(20));
        var omit = Quick with { NaNPolicy = NaNPolicy.Omit };

        HomogeneityRegression.Fit([double.NaN, 1, .. y], [[3.5, double.NaN, .. x]], omit).Result
            .Should().Be(HomogeneityRegression.Fit(y, x, Quick).Result with { Omitted = 2 });
    }

    [Fact]
    public void What_cannot_be_fitted_is_refused()
    {
        (double[] x, double[] y) = (Draws.Run(500), new Random(9).Draw(500));
        void Refuses(Columns regressors, HomogeneityRegressionOptions? options, string parameter, string message) =>
            FluentActions.Invoking(() => HomogeneityRegression.Fit(y, regressors, options))
                .Should().Throw<ArgumentException>().WithParameterName(parameter).WithMessage(message);

        Refuses([x, x.Select(_ => 1.0)], null, "x", "Column 1 of x is constant*");
        Refuses([x, x.Select(value => 2 * value)], null, "x", "Column 1 of x is collinear*");
        Refuses([], null, "x", "x is empty*");
        Refuses(x, new() { BlockSize = 500 }, "x", "*one block*");
        Refuses(x, new() { BlockSize = 1 }, "x", "Every block*one row*");
        Refuses([x.Select(value => value * 1e200)], null, "x", "*Rescale*");
        Refuses([x, y], new() { Search = SlopeSearch.AllSubsets }, "options", "*10 million*");
        Refuses([x, y], new() { Search = SlopeSearch.Sweep }, "options", "*one slope*");
        HomogeneityFit fit = HomogeneityRegression.Fit(y, x, Quick);
        fit.Invoking(f => f.Contains([1, 2])).Should().Throw<ArgumentException>().WithParameterName("slopes");
        fit.Invoking(f => f.Surface([1], [2])).Should().Throw<ArgumentException>().WithParameterName("second");
    }

    private static double PaperStatistic(ReadOnlySpan<double> ranks, ReadOnlySpan<int> sizes)
    {
        (double sum, int place) = (0, 0);
        foreach (int size in sizes)
        {
            for (int j = 1; j <= size; j++)
            {
                sum += Math.Pow((ranks[place++] / ranks.Length) - (j / (size + 1.0)), 2);
            }
        }

        return sum;
    }

    private static void ShouldMatchSteps(
        (double[] X, double[] Y, int[] Labels) data,
        HomogeneityRegressionOptions options,
        Func<double[], double> statistic)
    {
        HomogeneityFit fit = HomogeneityRegression.FitInBlocks(data.Y, data.X, data.Labels, options);
        var steps = NaiveHomogeneity.Steps(data.X, data.Y, statistic);
        double least = steps.Min(step => step.Statistic);
        var lowest = NaiveHomogeneity.Below(steps, least);
        (double from, double to) = lowest[(lowest.Count - 1) / 2];
        double slope = fit.Result.Slopes[0];
        double[] residuals = [.. data.Y.Zip(data.X, (y, x) => y - (slope * x)).Order()];

        fit.Result.IsProven.Should().BeTrue();
        fit.Result.Statistic.Should().BeApproximately(least, 1e-11);
        slope.Should().Be(Math.Max(-from, to) == double.MaxValue ? Math.Clamp(0, from, to) : (from + to) / 2);
        fit.Result.Intercepts[0].Should().BeApproximately(
            (residuals[(residuals.Length - 1) / 2] + residuals[residuals.Length / 2]) / 2,
            1e-9);
        fit.Result.Region.Pieces.Select(piece => (piece.Lower ?? double.MinValue, piece.Upper ?? double.MaxValue))
            .Should().Equal(NaiveHomogeneity.Below(steps, fit.Result.Region.CriticalValue ?? 1e9));
        fit.Result.Region.IsEmpty.Should().Be(fit.Result.PValue <= 0.2);
        foreach (var step in steps.Where((_, i) => i % ((steps.Count / 20) | 1) == 0))
        {
            fit.Curve([step.From, step.To]).Should().OnlyContain(value => Math.Abs(value - step.Statistic) < 1e-11);
        }
    }
}
