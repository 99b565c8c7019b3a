namespace RankTests;

/// <summary>The columns of two matrices that belong together: those of one name if both have names, and else of one position.</summary>
internal sealed class ColumnPairs
{
    private readonly int[]? partners;

    public ColumnPairs(ColumnView x, ColumnView y)
    {
        ArgumentNullException.ThrowIfNull(x);
        ArgumentNullException.ThrowIfNull(y);
        x = x.Expecting(y.Store.Count);
        y = y.Expecting(x.Store.Count);
        if (x.Store.Count != y.Store.Count)
        {
            throw DataFault.Of(
                $"x has {x.Store.Count} columns and y has {y.Store.Count}, but each column must be one metric of both.",
                nameof(y));
        }

        X = x;
        Y = y;
        if (x.Names is not null && y.Names is not null)
        {
            Dictionary<string, int> places = y.Names.Index().ToDictionary(name => name.Item, name => name.Index);
            partners = Array.ConvertAll(x.Names, name => places.TryGetValue(name, out int place)
                ? place
                : throw DataFault.Of($"x has a column named {name}, but y has none.", nameof(y)));
        }
    }

    public ColumnView X { get; }

    public ColumnView Y { get; }

    public int Count => X.Store.Count;

    public int Panel => Math.Max(X.Store.Panel, Y.Store.Panel);

    public string? Name(int column) => (X.Names ?? Y.Names)?[column];

    /// <summary>Makes what loads the two columns of a metric, for one thread.</summary>
    public Action<int> Loader(NonZeros target)
    {
        ColumnStore.Reader readX = X.Store.Open();
        ColumnStore.Reader readY = Y.Store.Open();
        return column => target.Load(readX(column), readY(partners?[column] ?? column));
    }

    /// <summary>The lengths of a metric's two columns.</summary>
    public (int X, int Y) Lengths(int column) => (X.Store.Length(column), Y.Store.Length(partners?[column] ?? column));

    /// <summary>The sizes of a loaded metric's two samples, or why the single test would refuse them.</summary>
    public (int X, int Y, ArgumentException? Refusal) Sizes(int column, NonZeros loaded, NaNPolicy policy)
    {
        (int lengthX, int lengthY) = Lengths(column);
        int missingX = 0;
        int firstMissing = int.MaxValue;
        foreach (int row in loaded.Missing)
        {
            missingX += row < lengthX ? 1 : 0;
            firstMissing = Math.Min(firstMissing, row);
        }

        int missingY = loaded.Missing.Length - missingX;
        ArgumentException? refusal = Refusal("x", lengthX, missingX, firstMissing, policy)
            ?? Refusal("y", lengthY, missingY, firstMissing - lengthX, policy);
        return (lengthX - missingX, lengthY - missingY, refusal);
    }

    private static ArgumentException? Refusal(string parameter, int length, int missing, int firstMissing, NaNPolicy policy) =>
        length == 0 ? DataFault.Of($"{parameter} is empty.", parameter)
        : missing > 0 && policy != NaNPolicy.Omit ? MissingValues.Error($"{parameter}[{firstMissing}]", parameter)
        : missing == length ? MissingValues.NothingLeft(parameter, parameter)
        : null;
}
