namespace RankTests;

/// <summary>The height of a fitted plane at new rows.</summary>
internal static class Prediction
{
    private const string Remedy = "Make the new rows with ForRows, from the columns that were fitted.";

    public static double[] Of(QuantileRegressionResult fit, Columns x)
    {
        int rows = CompleteRows.OfTables(null, finite: true, (x, nameof(x))).Length;
        int first = fit.NoIntercept ? 0 : 1;
        string?[] names = [.. Enumerable.Range(0, fit.Coefficients.Count).Skip(first).Select(k => fit.Names.ElementAtOrDefault(k))];

        if (fit.References.Count > 0 && x.References.FirstOrDefault(level => !fit.References.Contains(level)) is string other)
        {
            throw DataFault.Of($"A factor of x has the reference '{other}', which is not the fit's. {Remedy}", nameof(x));
        }

        // The fit drops the column of a level that it has no rows of.
        Columns given = x;
        x = x.Without(c => given.Terms[c] is { IsOfLevel: true } term && !names.Contains(term.Name) && names.Any(name => name is not null)
            && !given.Values[c].AsSpan().ContainsAnyExcept(0, -0.0));
        int[] slopes = Match(x, names);

        double[] heights = [.. Enumerable.Repeat(fit.NoIntercept ? 0 : fit.Coefficients[0], rows)];
        foreach ((int c, double[] column) in x.Values.Index())
        {
            Vectors.AddScaled(column, fit.Coefficients[first + slopes[c]], heights);
        }

        return Array.TrueForAll(heights, double.IsFinite) ? heights : throw DataFault.Of("A prediction overflows.", nameof(x));
    }

    // The slope of each column: by name if every one has a name of its own, and otherwise by position.
    private static int[] Match(Columns x, string?[] names)
    {
        IReadOnlyList<string?> given = x.Names;
        bool byName = !names.Contains(null) && !given.Contains(null) && given.Distinct().Count() == given.Count;
        int[] slopes = [.. given.Select((name, c) => byName ? Array.IndexOf(names, name) : c)];
        foreach ((int c, int slope) in slopes.Index())
        {
            if (slope < 0 || (given[c] is not null && names.ElementAtOrDefault(slope) is string fitted && fitted != given[c]))
            {
                string cause = x.Terms[c]!.IsOfLevel ? "It may have had no complete row of that level. " : "";
                throw DataFault.Of($"The fit has no coefficient for column {x.Title(c)} of x. {cause}{Remedy}", nameof(x));
            }
        }

        return slopes.Length == names.Length
            ? slopes
            : throw DataFault.Of($"x has {slopes.Length} columns, but the fit has {names.Length}. {Remedy}", nameof(x));
    }
}
