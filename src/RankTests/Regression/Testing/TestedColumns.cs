namespace RankTests;

/// <summary>The columns under test, less what a null model explains of them.</summary>
internal sealed class TestedColumns
{
    private readonly LinearModel model;
    private readonly Sandwich sandwich;
    private readonly CancellationToken token;

    /// <param name="model">The null model.</param>
    /// <param name="tested">The caller's columns.</param>
    /// <param name="options">The settings, checked.</param>
    /// <param name="token">Cancels the work, here and later.</param>
    public TestedColumns(LinearModel model, Columns tested, RegressionTestOptions options, CancellationToken token)
    {
        this.model = model;
        this.token = token;
        model.RequireKnownWeights(nameof(options));
        Given = model.Testable(tested, token);
        Extended = model.Extend(model.Basis(token), Given, token);
        if (options.Alternative != Alternative.TwoSided && Count > 1)
        {
            throw DataFault.Of($"A one-sided test takes one tested column, but there are {Count}.", nameof(options));
        }

        SpreadTau = options is RegressionRankScoreOptions { UnequalSpread: true } ? options.Tau ?? 0.5 : null;
        sandwich = new(model, SpreadTau is double tau ? Densities(tau) : null, token);
        Extended = sandwich.Basis == model.Basis(token) ? Extended : model.Extend(sandwich.Basis, Given, token);
    }

    public Columns Given { get; }

    /// <summary>The degrees of freedom, q.</summary>
    public int Count => Given.Values.Length;

    /// <summary>The null model's columns, then these.</summary>
    public ColumnBasis Extended { get; }

    /// <summary>The quantile whose densities were estimated, if the spread may be unequal.</summary>
    public double? SpreadTau { get; }

    /// <summary>Whether the sums of the scores with these columns are those of least squares.</summary>
    public bool IsPlain => model.Kind == WeightKind.Counts && SpreadTau is null;

    /// <summary>
    /// What the score of one observation in each row adds to each of q uncorrelated sums, whose variance is that of a score.
    /// </summary>
    public double[][] Influences => field ??= Orthonormal();

    /// <summary>The observations' influences, or raw columns in their place.</summary>
    public StoredCloud Cloud(RawColumns? raw = null) =>
        new(Array.ConvertAll(raw?.Columns ?? Influences, column => column.ToArray()), model.Counts);

    /// <summary>Those sums, of scores whose weighted mean is 0.</summary>
    public double[] Sums(double[] centred)
    {
        var counted = new double[centred.Length];
        Vectors.AddProducts(centred, model.Counts, counted);
        return Array.ConvertAll(Influences, influence => Vectors.Dot(influence, counted));
    }

    // The spread may depend on the tested columns, so the planes are fitted with them.
    private double[] Densities(double tau)
    {
        LinearModel full = model.WithColumns(Given, token);
        return model.InModelOrder(full.InGivenRows(LocalDensities.At(tau, new(new(full), token))));
    }

    private double[][] Orthonormal()
    {
        var columns = new double[Count][];
        for (int k = 0; k < Count; k++)
        {
            double[] column = sandwich.Influence(Extended.Combination(new(Extended.Count) { [model.Width + k] = 1 }, token));
            for (int earlier = 0; earlier < k && !IsPlain; earlier++)
            {
                Vectors.AddScaled(columns[earlier], -Product(column, columns[earlier]), column);
            }

            double length = Math.Sqrt(Product(column, column));
            columns[k] = Array.ConvertAll(column, value => value / length);
        }

        return columns;
    }

    private double Product(double[] first, double[] second)
    {
        double[] counts = model.Counts;
        double sum = 0;
        for (int row = 0; row < first.Length; row++)
        {
            sum += counts[row] * first[row] * second[row];
        }

        return sum;
    }
}
