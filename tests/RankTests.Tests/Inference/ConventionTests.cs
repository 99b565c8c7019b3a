using MathNet.Numerics.Distributions;

namespace RankTests.Tests;

/// <summary>The statistical conventions of docs/conventions.md, for every test that they apply to.</summary>
/// <remarks>Ties, zeros and subtraction are checked against their definitions in each family's own tests.</remarks>
public class ConventionTests
{
    private static readonly double[] A = [4, 9, -2, 7];
    private static readonly double[] B = [1, 3, -1, 4];

    public static TheoryData<string> All => [.. Subject.All];

    public static TheoryData<string> OnOrder => [.. Subject.All.Except(Subject.OnNumbers)];

    public static TheoryData<string> OnNumbers => [.. Subject.OnNumbers];

    public static TheoryData<string> Directional => [.. Subject.Directional];

    public static TheoryData<string> WithLimitLaw => [.. Subject.WithLimitLaw];

    private static PValueMethod[] Named => [PValueMethod.Exact, PValueMethod.Asymptotic, PValueMethod.MonteCarlo];

    [Theory]
    [MemberData(nameof(Directional))]
    public void Greater_means_the_first_sample_is_larger_and_changes_only_the_p_value(string name)
    {
        foreach (PValueMethod method in Named)
        {
            TestResult Run(Alternative alternative) =>
                new Subject(name).Run(Draws.Run(9, 20), Draws.Run(9), new() { Alternative = alternative, Method = method });
            Run(Alternative.Greater).PValue.Should().BeLessThan(0.01);
            Run(Alternative.Less).PValue.Should().BeGreaterThan(0.99);
            ((double)Subject.Figures(Run(Alternative.Less)).Z).Should().BePositive();
            Run(Alternative.Less).Should().BeEquivalentTo(Run(Alternative.Greater), members => members
                .RespectingRuntimeTypes()
                .ComparingRecordsByMembers()
                .Excluding(member => member.Name.EndsWith("PValue") || member.Name == "Alternative" || member.Name == "MonteCarlo"));
        }
    }

    [Theory]
    [MemberData(nameof(Directional))]
    public void Two_sided_is_twice_the_smaller_tail_capped_at_1(string name)
    {
        foreach (PValueMethod method in Named)
        {
            foreach ((double[] a, double[] b) in new[] { (A, B), ([1, -1], [-1, 1]) })
            {
                double P(Alternative alternative) =>
                    new Subject(name).Run(a, b, new() { Alternative = alternative, Method = method }).PValue;
                P(Alternative.TwoSided).ShouldBeNear(Math.Min(1, 2 * Math.Min(P(Alternative.Less), P(Alternative.Greater))));
            }
        }
    }

    [Theory]
    [MemberData(nameof(WithLimitLaw))]
    public void Auto_is_exact_when_cheap_and_a_named_method_is_obeyed(string name)
    {
        var subject = new Subject(name);
        subject.Run(A, B).Method.Should().Be(PValueMethod.Exact);
        Named.Select(method => subject.Run(A, B, new() { Method = method }).Method).Should().Equal(Named);

        (double[] a, double[] b) = (new Random(1).Draw(200_000, "one decimal"), new Random(2).Draw(200_000, "one decimal"));
        if (name is "sign" or "sign, paired")
        {
            subject.Run(a, b).Method.Should().Be(PValueMethod.Exact);
            return;
        }

        subject.Run(a, b).Method.Should().Be(PValueMethod.Asymptotic);
        subject.Invoking(s => s.Run(a, b, new() { Method = PValueMethod.Exact }))
            .Should().Throw<ArgumentException>().WithParameterName("options").WithMessage("*reaches*PValueMethod.MonteCarlo*");
    }

    [Theory]
    [MemberData(nameof(WithLimitLaw))]
    public void The_logarithm_outlives_the_p_value(string name)
    {
        var subject = new Subject(name);
        subject.Run(A, B).LogPValue.ShouldBeNear(Math.Log(subject.Run(A, B).PValue));

        TestResult far = subject.Run(Draws.Run(3000, 5000, 2), Draws.Run(3000), new() { Method = PValueMethod.Asymptotic });
        double squared = ChiSquared(name, far);
        far.PValue.Should().Be(0);

        // All these limit laws have the far tail of χ² with one degree of freedom; the continuity correction shifts it a little.
        far.LogPValue.ShouldBeNear((-squared / 2) - Math.Log(Math.Sqrt(Math.PI * squared / 2)), 1e-3);
        far.ToString().Should().MatchRegex(@"p = \d(\.\d+)?e-\d{3,4} ");
    }

    [Theory]
    [MemberData(nameof(Directional))]
    public void The_continuity_correction_is_on_unless_turned_off(string name)
    {
        var options = new SignOptions { Method = PValueMethod.Asymptotic, Alternative = Alternative.Greater };
        TestResult corrected = new Subject(name).Run(A, B, options);
        TestResult plain = new Subject(name).Run(A, B, options with { ContinuityCorrection = false });
        double z = Subject.Figures(plain).Z;
        double distance = Subject.Figures(plain)
            .Statistic - (name == "rank sum" ? 8 : name.StartsWith("signed", StringComparison.Ordinal) ? 5 : 2);
        plain.PValue.ShouldBeNear(Normal.CDF(0, 1, -z));
        corrected.PValue.ShouldBeNear(Normal.CDF(0, 1, -z * (distance - 0.5) / distance));
    }

    [Theory]
    [MemberData(nameof(All))]
    public void NaN_is_named_or_omitted_and_counted(string name)
    {
        var subject = new Subject(name);
        bool paired = name.EndsWith("paired", StringComparison.Ordinal);
        double[] a = [A[0], double.NaN, .. A[1..]];
        double[] b = paired ? [B[0], 100, .. B[1..]] : B;
        var omit = new SignOptions { NaNPolicy = NaNPolicy.Omit };
        subject.Invoking(s => s.Run(a, b)).Should().Throw<ArgumentException>()
            .WithMessage($"{subject.SecondValue} is NaN*").WithParameterName(subject.SecondValue.Split('[')[0]);
        subject.Run(a, b, omit).Should().Be(subject.Run(A, B) with { Omitted = 1 });

        static decimal?[] Nullable(double[] values) => [.. values.Select(value => double.IsNaN(value) ? null : (decimal?)value)];
        subject.Invoking(s => s.Run(Nullable(a), Nullable(b)))
            .Should().Throw<ArgumentException>().WithMessage($"{subject.SecondValue} is NaN or null*");
        subject.Run(Nullable(a), Nullable(b), omit).Should().Be(subject.Run(A, B) with { Omitted = 1 });

        subject.Invoking(s => s.Run([double.NaN], [double.NaN], omit)).Should().Throw<ArgumentException>();
        subject.Invoking(s => s.Run<double>([], [])).Should().Throw<ArgumentException>().WithMessage("*is empty*");
    }

    [Fact]
    public void A_NaN_in_either_column_drops_the_row()
    {
        double[] x = [1, double.NaN, 3, 4, double.NaN, 9];
        double[] y = [2, 2, double.NaN, 1, double.NaN, 5];
        Sign.TestPaired(x, y, new() { NaNPolicy = NaNPolicy.Omit }).Should().Be(Sign.TestPaired([1, 4, 9], [2, 1, 5]) with { Omitted = 3 });
        OrderSelection.Test(x, y, new() { NaNPolicy = NaNPolicy.Omit }).Should().Be(OrderSelection.Test([2, 1, 5]) with { Omitted = 3 });
        FluentActions.Invoking(() => WilcoxonSignedRank.TestPaired([1, 2], [1, double.NaN]))
            .Should().Throw<ArgumentException>().WithMessage("y[1]*");
        FluentActions.Invoking(() => OrderSelection.Test([1, 2], [1.0]))
            .Should().Throw<ArgumentException>().WithMessage("x has 2 values and y has 1*");
    }

    [Theory]
    [MemberData(nameof(OnNumbers))]
    public void Infinity_is_refused_where_order_is_not_enough(string name) =>
        new Subject(name).Invoking(s => s.Run([1 / 0.0, 9, -2, 7], B)).Should().Throw<ArgumentException>().WithMessage("*infinite*");

    [Fact]
    public void Every_result_of_a_test_has_a_subject_and_an_unknown_one_fails()
    {
        Type[] unsuited =
        [
            typeof(AnyQuantileResult), typeof(HomogeneityRegressionResult), typeof(LinearModelLackOfFitResult), typeof(MaxTResult),
            typeof(EquivalenceResult), typeof(QuantileComparisonResult), typeof(SampleQuantileTestResult), typeof(SequentialResult),
            typeof(DeLongResult), typeof(SkillingsMackResult),
        ];
        Subject.All.Select(name => PublicApi.Name(new Subject(name).Run(A, B).GetType())).Distinct().Should().BeEquivalentTo(
            PublicApi.Records.Where(type => type.IsSealed && type.IsSubclassOf(typeof(TestResult)))
                .Except(unsuited).Select(PublicApi.Name));
        Assert.Throws<InvalidOperationException>(() => new Subject("nonesuch").Run(A, B));
    }

    [Theory]
    [MemberData(nameof(OnOrder))]
    public void Infinity_is_an_ordinary_extreme(string name) =>
        new Subject(name).Run([1 / 0.0, 9, -1 / 0.0, 7], [0.0, 3, 0, 4])
            .Should().Be(new Subject(name).Run([1e9, 9, -1e9, 7], [0.0, 3, 0, 4]));

    [Theory]
    [MemberData(nameof(All))]
    public void No_information_gives_p_1_at_any_size(string name)
    {
        foreach (PValueMethod method in Enum.GetValues<PValueMethod>().Where(new Subject(name).Has))
        {
            foreach ((int n, Alternative alternative) in new[] { new Subject(name).Fewest, 4, 50_000 }.Zip(Enum.GetValues<Alternative>()))
            {
                TestResult result = new Subject(name)
                    .Run(new double[n], new double[n], new() { Method = method, Alternative = alternative });
                (result.PValue, result.LogPValue, result.Method)
                    .Should().Be((1, 0, method == PValueMethod.Auto ? PValueMethod.Exact : method));
                result.GetType().GetProperty("Z")?.GetValue(result).Should().BeNull();
            }
        }
    }

    [Theory]
    [MemberData(nameof(All))]
    public void Monte_Carlo_is_seeded_and_estimates_the_exact_p_value(string name)
    {
        var options = new SignOptions { Method = PValueMethod.MonteCarlo, Alternative = Alternative.Greater };
        (double[] a, double[] b) = (name == "Fligner-Killeen" ? [29, 4, 17, -12] : [9, 4, 7, -2], [3, 4, -1, -3]);
        TestResult Run(MonteCarloOptions? settings) => new Subject(name).Run(a, b, options with { MonteCarlo = settings });
        Run(null).Should().Be(Run(new() { Resamples = 9_999, Seed = 0 }));

        // So few arrangements are often equal to the observed one, and missing them would show.
        TestResult result = Run(new() { Resamples = 199_999, Seed = 7 });

        // With only a dummy for its column, a regression's permutation test is that of the rank sum.
        var counted = new Subject(new Subject(name).IsRegression ? "rank sum" : name);
        double exact = counted.Run(a, b, options with { Method = PValueMethod.Exact }).PValue;

        // The log-rank test has no one-sided form, and doubles a tail.
        int sides = name == "log-rank" ? 2 : 1;
        double error = Math.Sqrt(exact * (sides - exact) / 199_999);
        result.PValue.Should().BeApproximately(exact, 4 * error);
        (result.PValue * 200_000).ShouldBeNear(Math.Round(result.PValue * 200_000));
        (result.MonteCarlo!.Resamples, result.MonteCarlo.Seed).Should().Be((199_999, 7));
        result.MonteCarlo.StandardError.ShouldBeNear(error, 0.02);
        result.PValue.Should().NotBe(Run(new() { Resamples = 199_999, Seed = 8 }).PValue);

        new Subject(name).Run(Draws.Run(70, 100, 9), Draws.Run(70), options with { MonteCarlo = new() { Resamples = 99 } })
            .PValue.Should().Be(sides * 0.01);
        new Subject(name).Run(A, B).MonteCarlo.Should().BeNull();
    }

    [Theory]
    [MemberData(nameof(All))]
    public void Other_types_give_the_result_of_doubles(string name)
    {
        void Agree<T>(Func<double, T> convert)
        {
            // A difference of means, and the place of a gap, are in the unit of the values.
            TestResult result = new Subject(name).Run<T>([.. A.Select(convert)], [.. B.Select(convert)]);
            TestResult expected = new Subject(name).Run(A, B);
            result.Should().Be(expected switch
            {
                PermutationResult mean => mean with { Statistic = Subject.Figures(result).Statistic },
                KolmogorovSmirnovResult gap => gap with { Location = Subject.Figures(result).Location },
                _ => expected,
            });
        }
        Agree(value => (int)value);
        Agree(value => (float)value);
        Agree(value => (long)value << 58);
        Agree(value => (decimal)value / 1e25m);
        Agree(TimeSpan.FromSeconds);
    }

    [Theory]
    [MemberData(nameof(WithLimitLaw))]
    public void Nothing_overflows_past_two_to_the_21(string name)
    {
        // Two tied blocks: the ranks are a function of the sample alone, so z² and H are N − 1, or n for signs.
        const int N = (1 << 21) + 2;
        TestResult result = new Subject(name)
            .Run([.. Enumerable.Repeat(1.0, N)], new double[N], new() { Method = PValueMethod.Asymptotic });
        double expected = name switch
        {
            "rank sum" or "Kruskal-Wallis" or "Kruskal-Wallis, labels" => (2.0 * N) - 1,
            _ when Subject.Series.Contains(name) => 16.0 * N / (Math.PI * Math.PI),
            _ => N,
        };
        ChiSquared(name, result).ShouldBeNear(expected, 1e-11);
    }

    [Theory]
    [MemberData(nameof(All))]
    public void Invalid_options_are_refused(string name)
    {
        List<SignOptions> invalid =
        [
            new() { Method = (PValueMethod)9 },
            new() { NaNPolicy = (NaNPolicy)9 },
            new() { MonteCarlo = new() { Resamples = 0 } },
            new() { MonteCarlo = new() { MaxDegreeOfParallelism = 0 } },
        ];
        if (Subject.Directional.Contains(name))
        {
            invalid.AddRange(
                [new() { Alternative = (Alternative)9 }, new() { TwoSidedRule = (TwoSidedRule)9 }, new() { NullShift = double.NaN }]);
        }

        invalid.ForEach(
            bad => new Subject(name).Invoking(s => s.Run(A, B, bad)).Should().Throw<ArgumentException>().WithParameterName("options"));
    }

    private static double ChiSquared(string name, TestResult result) =>
        Subject.Directional.Contains(name) ? Math.Pow(Subject.Figures(result).Z, 2) : Subject.Figures(result).Statistic;
}
