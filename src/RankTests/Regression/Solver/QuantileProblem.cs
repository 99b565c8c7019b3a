namespace RankTests;

/// <summary>
/// A linear model as the solvers want it: equal rows merged into one with a weight, and the response near 1 in size.
/// Quantile regression is equivariant, so neither changes its solution.
/// </summary>
internal sealed class QuantileProblem
{
    public QuantileProblem(LinearModel model)
    {
        Model = model;
        Firsts = [.. Enumerable.Range(0, model.Rows)];
        if (model.Repeats.Count > 0)
        {
            model.Repeats.ForEach(repeat => Firsts.AsSpan(repeat)[1..].Fill(-1));
            Firsts = Array.FindAll(Firsts, row => row >= 0);
        }

        Weights = Merge(model.Weights);
        Counts = model.Counts == model.Weights ? Weights : Merge(model.Counts);
        Y = Indexing.Gather(model.Y, Firsts);
        ResponseScale scale = model.Scale;
        foreach (ref double y in Y.AsSpan())
        {
            y = scale.Apply(y);
        }
    }

    public LinearModel Model { get; }

    public ResponseScale Scale => Model.Scale;

    /// <summary>The number of distinct rows.</summary>
    public int Count => Y.Length;

    /// <summary>The number of coefficients, p.</summary>
    public int Width => Model.Width;

    /// <summary>Where each distinct row first stands in the model.</summary>
    public int[] Firsts { get; }

    public double[] Y { get; }

    public double[] Weights { get; }

    /// <summary>The number of observations in each distinct row.</summary>
    public double[] Counts { get; }

    /// <summary>The sums over the model's rows that make each distinct row.</summary>
    public double[] Merge(double[] values) =>
        Firsts.Length == values.Length ? values : [.. Firsts.Select((_, i) => Vectors.Sum(values.AsSpan(Stretch(i))))];

    /// <summary>One item for each row of the model, from one for each distinct row.</summary>
    public T[] Expand<T>(T[] items)
    {
        if (Count == Model.Rows)
        {
            return items;
        }

        var expanded = new T[Model.Rows];
        for (int i = 0; i < Count; i++)
        {
            expanded.AsSpan(Stretch(i)).Fill(items[i]);
        }

        return expanded;
    }

    private Range Stretch(int i) => Firsts[i]..(i + 1 < Firsts.Length ? Firsts[i + 1] : Model.Rows);
}
