using System.Collections;
using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>Labels that become a column of 0s and 1s for each level but the reference.</summary>
internal sealed class FactorVariable : Variable
{
    private const long MostCells = 1 << 28;

    // The column of each level; −1 for the reference.
    private readonly Dictionary<object, int> columnOf = [];

    /// <param name="name">The factor's name, if it has one.</param>
    /// <param name="labels">Every row's label.</param>
    /// <param name="reference">The reference level; null for the least.</param>
    public FactorVariable(string? name, object?[] labels, object? reference)
        : base(name)
    {
        List<object> levels = [.. InOrder([.. labels.Where(label => !MissingValues.IsMissing(label)).OfType<object>().Distinct()])];
        if (levels.Count < 2)
        {
            throw DataFault.Of($"{Title} needs two levels or more, but has {levels.Count}.", nameof(labels));
        }

        if ((long)levels.Count * labels.Length > MostCells)
        {
            throw DataFault.Of($"{Title} has {levels.Count} levels, which is too many for {labels.Length} rows.", nameof(labels));
        }

        reference ??= levels[0];
        Reference = Text.Label(reference);
        if (!levels.Remove(reference))
        {
            throw DataFault.Of($"{Title} has no row of the reference level '{Reference}'.", nameof(reference));
        }

        columnOf[reference] = -1;
        foreach ((int column, object level) in levels.Index())
        {
            columnOf[level] = column;
        }

        string NameOf(object level) => name is null ? $"{Text.Label(level)}" : $"{name}={Text.Label(level)}";
        ColumnNames = [.. levels.Select(NameOf)];
        ReferenceName = NameOf(reference);
    }

    public string? Reference { get; }

    public string ReferenceName { get; }

    public string[] ColumnNames { get; }

    /// <summary>The start of a sentence about it.</summary>
    public string Title => Name is null ? "The factor" : $"The factor '{Name}'";

    public override double[][] Encode(IEnumerable values, string parameter)
    {
        object?[] labels = [.. values.Cast<object?>()];
        double[][] columns = Array.ConvertAll(ColumnNames, _ => new double[labels.Length]);
        foreach ((int row, object? label) in labels.Index())
        {
            if (MissingValues.IsMissing(label))
            {
                Array.ForEach(columns, column => column[row] = double.NaN);
            }
            else if (!columnOf.TryGetValue(label!, out int column))
            {
                throw DataFault.Of($"{Title} has no level '{Text.Label(label)}' of type {label!.GetType().Name}, in row {row}.", parameter);
            }
            else if (column >= 0)
            {
                columns[column][row] = 1;
            }
        }

        return columns;
    }

    // Neither the order of the rows nor the culture has a say.
    private static IEnumerable<object> InOrder(object[] levels) =>
        Array.TrueForAll(levels, level => level is IComparable and not string and not ITuple)
        && levels.DistinctBy(level => level.GetType()).Count() == 1
            ? levels.Order()
            : levels.OrderBy(Text.Label, StringComparer.Ordinal);
}
