using System.Runtime.InteropServices;
using CsCheck;

namespace RankTests.Tests;

/// <summary>A corrupted solution must fail its certificate, and a failed one must never be returned.</summary>
public class CertificateTests
{
    private const double Tau = 0.63;

    private static readonly HardModel Hard = HardModel.Of(new Random(3), "B-splines", "counts", 150, 6);
    private static readonly HardModel Untied = HardModel.Of(new Random(3), "skewed", "continuous", 150, 3);

    public static TheoryData<bool> Both => [true, false];

    public static IEnumerable<object[]> PathFaults =>
        from fault in new[] { "plane", "stale plane", "shift", "knot", "lost interval", "wrong row", "first score", "leap", "NaN", "short" }
        from smoothed in new[] { false, true }
        select new object[] { fault, smoothed };

    [Theory]
    [MemberData(nameof(Both))]
    public void One_quantile_fails_for_a_small_change_in_any_coefficient_or_score(bool tied)
    {
        (LinearModel model, double[] plane, double[] scores) = Solve(tied ? Hard : Untied, Tau);
        bool Passes(double[] beta, double[] a) => Certificate.ProvesOptimal(model, Constraints.At(Tau, model), beta, a, 0, default);

        Passes(plane, scores).Should().BeTrue();
        foreach (double change in new[] { 1e-6, -1e-6, double.NaN, double.PositiveInfinity })
        {
            Assert.All(plane, (_, j) => Assert.False(Passes(With(plane, j, plane[j] + change), scores)));
            Assert.All(scores, (_, i) => Assert.False(Passes(plane, With(scores, i, scores[i] + change))));
        }
    }

    [Fact]
    public void Each_of_the_three_conditions_is_needed()
    {
        var model = LinearModel.Of([1, 2, 2, 3], [], NaNPolicy.Throw, "x", default);
        bool Passes(double[] scores) => Certificate.ProvesOptimal(model, Constraints.At(0.5, model), [0], scores, 0, default);

        Passes([0, 0.5, 0.5, 1]).Should().BeTrue();
        Passes([0, 1.5, -0.5, 1]).Should().BeFalse("the scores leave their bounds");
        Passes([0, 0.5, 0.6, 1]).Should().BeFalse("they miss the constraint");
        Passes([0.5, 0.5, 0.5, 0.5]).Should().BeFalse("they leave a duality gap");
    }

    [Fact]
    public void A_gross_outlier_hides_no_error_in_the_other_rows()
    {
        (LinearModel model, double[] plane, double[] scores) = Solve(Untied with { Y = With(Untied.Y, 70, 1e30) }, Tau);
        Certificate.ProvesOptimal(model, Constraints.At(Tau, model), With(plane, 0, plane[0] + 1e-6), scores, 0, default)
            .Should().BeFalse();
    }

    [Fact]
    public void A_direction_proves_an_end_unbounded_only_if_it_is()
    {
        // Ten scores at τ = 0.9 add up to 1, so their sum can fall by 1 and no more.
        var model = LinearModel.Of(Draws.Run(10), [], NaNPolicy.Throw, "x", default);
        Certificate.ProvesInfeasible(model, new(0.9, [-1.01]), [1], default).Should().BeTrue();
        Certificate.ProvesInfeasible(model, new(0.9, [-1.01]), [-1], default).Should().BeFalse();
        Certificate.ProvesInfeasible(model, new(0.9, [-1.01]), [0], default).Should().BeFalse();
        Certificate.ProvesInfeasible(model, new(0.9, [-0.99]), [1], default).Should().BeFalse();
    }

    [Fact]
    public void Integrated_scores_must_be_orthogonal_to_the_columns()
    {
        LinearModel model = ModelOf(Hard);
        double[] scores = model.InModelOrder([.. RegressionRankScore.Fit(Hard.Y, Hard.X).Scores]);
        Certificate.ProvesOrthogonal(model, scores, 0.3, default).Should().BeTrue();
        Certificate.ProvesOrthogonal(model, With(scores, 9, scores[9] + 1e-3), 0.3, default).Should().BeFalse();
    }

    [Theory]
    [MemberData(nameof(PathFaults))]
    public void A_path_fails_wherever_it_is_corrupted(string fault, bool smoothed)
    {
        var problem = new PathProblem(new(ModelOf(smoothed ? Hard : Untied)), default);
        IWalk walk = smoothed ? new SmoothedWalk(problem, default) : new DualWalk(problem, default);
        QuantilePath path = PathRecorder.Record(problem, walk, default)!;
        PathCertificate.Proves(Corrupt(path, "none", 0), default).Should().BeTrue();
        Assert.All(Draws.Run(12, 0.03, 0.08), share => Assert.False(PathCertificate.Proves(Corrupt(path, fault, share), default)));
    }

    [Fact]
    public void A_spoilt_attempt_is_replaced_by_the_sturdier_one() => Gen.Int[0, 9999].Select(HardModel.Of).Holds(
        model =>
        {
            int attempts = 0;
            var solver = new QuantileSolver(new(ModelOf(model)), default)
            {
                Inspect = attempt => attempts++ == 0 ? Spoil(attempt) : attempt,
            };
            double loss = Duality.Loss(model.Y, model.X, solver.Fit(model.Tau).Plane.Given(), model.Tau);
            double plain = Duality.Loss(model.Y, model.X, QuantileRegression.Fit(model.Y, model.X, model.Tau).Coefficients, model.Tau);

            attempts.Should().Be(2);
            loss.Should().BeApproximately(plain, 1e-7 * (1 + plain));
        },
        cases: 60);

    [Fact]
    public void When_every_attempt_is_spoilt_nothing_is_returned()
    {
        var solver = new QuantileSolver(new(ModelOf(Untied)), default) { Inspect = Spoil };
        Assert.Throws<InvalidOperationException>(() => solver.Fit(Tau));
        Assert.Throws<InvalidOperationException>(() => solver.Scores(Tau));
        Assert.Throws<InvalidOperationException>(() => solver.Moved(Constraints.At(Tau, solver.Problem.Model), null, 10));
    }

    [Fact]
    public void The_tree_of_balls_finds_the_points_that_a_scan_finds() =>
        Gen.Select(Gen.Int[0, 9999], Gen.Int[1, 300], Gen.Int[1, 5]).Holds(c =>
    {
        (Random random, int count, int width) = (new(c.Item1), c.Item2, c.Item3);
        double[] Point(int k) => [.. random.Draw(width).Select(z => (z / 10) + Math.Sin(k / 40.0))];
        double[][] points = [.. Enumerable.Range(0, count).Select(Point)];
        double Ball(int k, double[] centre)
        {
            points[k].CopyTo(centre, 0);
            return -0.05;
        }

        double[] x = random.Draw(width);
        (double norm, int from, double low) = (Math.Sqrt(x.Sum(v => v * v)), random.Next(count), random.Draw(1)[0] - 1);
        int to = random.Next(from, count + 1);
        List<int> found = [];
        new BallTree(count, width, Ball, default).FindOutside(x, norm, from, to, low, low + 2, found);
        found.Should().Equal(
            Enumerable.Range(from, to - from).Where(k => Math.Abs(x.Zip(points[k], (a, b) => a * b).Sum() - low - 1) > 1 + (0.05 * norm)));
    });

    private static LinearModel ModelOf(HardModel model) => LinearModel.Of(model.Y, model.X, NaNPolicy.Throw, "x", default);

    private static (LinearModel Model, double[] Plane, double[] Scores) Solve(HardModel hard, double tau)
    {
        LinearModel model = ModelOf(hard);
        var solver = new QuantileSolver(new(model), default);
        return (model, solver.Fit(tau).Plane.Rescaled, [.. solver.Scores(tau).Scores.Select(score => Math.Clamp(score + (1 - tau), 0, 1))]);
    }

    private static QuantileSolver.Attempt Spoil(QuantileSolver.Attempt attempt)
    {
        attempt.Vertex!.Plane[0] += 0.01;
        attempt.Vertex.Proof[0] += 0.01;
        return attempt;
    }

    // One fault, at the first long segment past some share of τ.
    private static QuantilePath Corrupt(QuantilePath path, string fault, double share)
    {
        int p = path.Problem.Width;
        List<double> knots = [.. path.Knots];
        List<DoubleDouble> shifts = [.. Enumerable.Range(0, path.Segments + 1).SelectMany(k => path.Shift(k).ToArray())];
        List<double> planes = [.. Enumerable.Range(0, path.Segments).SelectMany(k => path.Plane(k).ToArray())];
        List<bool> leaps = [.. Enumerable.Range(0, path.Segments).Select(path.IsLeap)];
        List<BasicInterval> intervals = [.. path.Intervals];
        int at = Enumerable.Range(0, path.Segments).First(k => knots[k + 1] > share && knots[k + 1] - knots[k] > 1e-4);
        int interval = intervals.FindIndex(s => s.From <= at && at < s.To && Math.Abs(s.Last - s.First) > 0.01);
        switch (fault)
        {
            case "plane":
                planes[at * p] += 1e-5;
                break;
            case "stale plane":
                path.Plane(share < 0.5 ? path.Segments - 1 : 0).CopyTo(CollectionsMarshal.AsSpan(planes)[(at * p)..]);
                break;
            case "shift":
                shifts[(at * p) + 1] += 1e-5;
                break;
            case "knot":
                knots[at] += 1e-7;
                break;
            case "lost interval":
                intervals.RemoveAt(interval);
                break;
            case "wrong row":
                intervals[interval] = intervals[interval] with { Row = (intervals[interval].Row + 1) % path.Problem.Count };
                break;
            case "first score":
                intervals[interval] = intervals[interval] with { First = Math.Abs(intervals[interval].First - 1e-6) + 1e-7 };
                break;
            case "leap":
                leaps[at] = true;
                break;
            case "NaN":
                planes[(at * p) + 1] = double.NaN;
                break;
            case "short":
                knots[^1] = 1 - 1e-9;
                break;
        }

        return new(path.Problem, knots, shifts, planes, leaps, intervals) { IsTied = path.IsTied, Resolution = path.Resolution };
    }

    private static double[] With(double[] values, int index, double value) => [.. values[..index], value, .. values[(index + 1)..]];
}
