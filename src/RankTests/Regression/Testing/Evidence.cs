namespace RankTests;

/// <summary>
/// T = S′Q⁻¹S / A² (Gutenbrunner et al., 2.9): the sum of squares of the scores that the tested columns explain beyond the null model's,
/// over the scores' variance.
/// </summary>
internal sealed class Evidence
{
    private readonly bool isLeast;

    public Evidence(ScoredModel scored, TestedColumns tested, Alternative alternative, CancellationToken token)
    {
        Scored = scored;
        Tested = tested;
        Alternative = alternative;
        Scores = scored.Scores;
        Variance = scored.Variance;
        double squares = scored.Squares;
        if (tested.SpreadTau is double tau && scored.IsTied && Variance > 0)
        {
            // These no longer shrink towards 0, so they vary as untied ones do.
            isLeast = true;
            Scores = LeastEvidence.Scores(Model, tested, Scores, tau, token);
            Variance = tau * (1 - tau);
            squares = Model.Size * Variance;
        }

        double[]? sums = tested.IsPlain ? null : tested.Sums(ScoredModel.Centred(Model, Scores));
        double explained = sums is null ? tested.Extended.SumsOfSquares(Scores, Model.Width).Explained : SmallVector.Dot(sums, sums);
        Statistic = Variance > 0 ? explained / Variance : 0;
        Largest = Variance > 0 ? squares / Variance : 0;
        Z = tested.Count == 1 && Variance > 0 ? Math.Sign(sums?[0] ?? tested.Extended.Direction(Scores)) * Math.Sqrt(Statistic) : null;
        GivenOrder = isLeast ? ValueList.Of(Model.InGivenOrder<double>(Scores)) : scored.GivenOrder;
    }

    public ScoredModel Scored { get; }

    public LinearModel Model => Scored.Model;

    public TestedColumns Tested { get; }

    public Alternative Alternative { get; }

    /// <summary>In the order of the model's rows.</summary>
    public double[] Scores { get; }

    public IReadOnlyList<double> GivenOrder { get; }

    /// <summary>What the sum of squares is divided by; 0 when the scores say nothing.</summary>
    public double Variance { get; }

    public double Statistic { get; }

    /// <summary>The signed root of T (Theorem 4.1), if there is one tested column.</summary>
    public double? Z { get; }

    /// <summary>The value of T if the tested columns explained all that the null model leaves of the scores.</summary>
    public double Largest { get; }

    /// <summary>0 if the p-value is the upper tail of T. Otherwise it is that of z times this sign.</summary>
    public int Side => Alternative == Alternative.TwoSided ? 0 : Alternative == Alternative.Greater ? 1 : -1;

    public Chance LimitLaw(double statistic) => Side == 0 ? Tails.ChiSquared(statistic, Tested.Count) : Tails.Normal(statistic);

    public Significance Test(TestOptions options, CancellationToken token) => Significance.Of(
        new RegressionNull(this, token),
        Extremes.AtLeast(Side == 0 ? Statistic : Side * (Z ?? 0), tolerance: 1e-9),
        options,
        token);

    /// <summary>The scores that are permuted.</summary>
    public StoredCloud Cloud()
    {
        if (!isLeast)
        {
            return new([[.. Scores]], Model.Counts);
        }

        double below = Math.Clamp(Math.Round(Tested.SpreadTau!.Value * Model.Size), 1, Model.Size - 1);
        return new([[0, 1]], [below, Model.Size - below]);
    }
}
