using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Storage;

namespace RankTests;

/// <summary>The columns of a matrix that is too large to copy, such as thousands of metrics. It is read where it lies.</summary>
/// <remarks>
/// <para>
/// There is rarely a need to name this type. Pass a two-dimensional array or a MathNet matrix, dense or sparse, with a row per
/// observation; an array or list of columns; or a dictionary of named columns. NaN is a missing value.
/// </para>
/// <para>
/// Arrays of <see cref="double"/>, <see cref="float"/>, <see cref="int"/> and <see cref="long"/> are not copied, so they must not
/// change during a call. Other numbers are copied to the nearest doubles, and a null is missing.
/// </para>
/// </remarks>
[CollectionBuilder(typeof(ColumnView), nameof(Of))]
public sealed class ColumnView : IEnumerable<IEnumerable<double>>
{
    private ColumnView(ColumnStore store, string[]? names = null)
    {
        Store = store;
        Names = names;
    }

    internal ColumnStore Store { get; }

    internal string[]? Names { get; }

    // An empty list of rows does not tell how many columns it has.
    private bool HasNoRows { get; init; }

    /// <summary>Takes a matrix with a row per observation, an array of columns, or one column.</summary>
    /// <param name="array">Numbers of any type.</param>
    /// <exception cref="ArgumentException">They are not numbers, a column is null, or the array has more than two dimensions.</exception>
    [return: NotNullIfNotNull(nameof(array))]
    public static implicit operator ColumnView?(Array? array) => array switch
    {
        null => null,
        double[,] matrix => new(new DenseRows<double>(matrix)),
        float[,] matrix => new(new DenseRows<float>(matrix)),
        int[,] matrix when array.GetType() == typeof(int[,]) => new(new DenseRows<int>(matrix)),
        long[,] matrix when array.GetType() == typeof(long[,]) => new(Exact(new(matrix), nameof(array))),
        IEnumerable<IGrouping<string, double>> groups => Of(groups),
        IEnumerable<IGrouping<string, float>> groups => Of(groups),
        IEnumerable<IGrouping<string, int>> groups => Of(groups),
        IEnumerable<IGrouping<string, long>> groups => Of(groups),
        IEnumerable<IEnumerable> columns and not string[] => new(ListedColumns.Of(columns, nameof(array))),
        { Rank: 1 } => new(ListedColumns.Of([array], nameof(array))),
        _ => new(ListedColumns.OfCopy(array, array, nameof(array))),
    };

    /// <summary>Takes the columns of a dense or sparse matrix.</summary>
    /// <param name="matrix">A row per observation.</param>
    [return: NotNullIfNotNull(nameof(matrix))]
    public static implicit operator ColumnView?(Matrix<double>? matrix) => matrix is null ? null : new(StoreOf(matrix));

    /// <inheritdoc cref="op_Implicit(Matrix{double})"/>
    [return: NotNullIfNotNull(nameof(matrix))]
    public static implicit operator ColumnView?(Matrix<float>? matrix) => matrix is null ? null : new(StoreOf(matrix));

    /// <summary>Takes each array as a column.</summary>
    /// <param name="columns">The columns.</param>
    [return: NotNullIfNotNull(nameof(columns))]
    public static implicit operator ColumnView?(List<double[]>? columns) => columns is null ? null : Of(columns.AsEnumerable());

    /// <summary>Takes each array as a column, named by its key.</summary>
    /// <param name="columns">The columns.</param>
    [return: NotNullIfNotNull(nameof(columns))]
    public static implicit operator ColumnView?(Dictionary<string, double[]>? columns) => columns is null ? null : Of(columns);

    /// <summary>Takes columns that were copied already.</summary>
    /// <param name="columns">The columns.</param>
    [return: NotNullIfNotNull(nameof(columns))]
    public static implicit operator ColumnView?(Columns? columns) => columns is null ? null : new(new ListedColumns(columns.Values));

    /// <summary>Takes each sequence as a column.</summary>
    /// <param name="columns">Any number of columns.</param>
    /// <returns>The view.</returns>
    /// <exception cref="ArgumentNullException">A column is null.</exception>
    [OverloadResolutionPriority(-1)]
    public static ColumnView Of(ReadOnlySpan<IEnumerable<double>> columns) => new(ListedColumns.Of(columns.ToArray(), nameof(columns)));

    /// <summary>Takes each sequence as a column. Each may hold another type of number.</summary>
    /// <param name="columns">Any number of columns.</param>
    /// <returns>The view.</returns>
    /// <exception cref="ArgumentException">A column is null, does not hold numbers, or has a whole or decimal number past 2⁵³.</exception>
    public static ColumnView Of(IEnumerable<IEnumerable> columns) => new(ListedColumns.Of(columns, nameof(columns)));

    /// <summary>Takes each value of a dictionary as a column, named by its key.</summary>
    /// <inheritdoc cref="Of(IEnumerable{IEnumerable})"/>
    public static ColumnView Of<TKey, TSample>(IEnumerable<KeyValuePair<TKey, TSample>> columns)
        where TSample : IEnumerable
    {
        KeyValuePair<TKey, TSample>[] given = Sequences.AsSpan(columns, default).ToArray();
        var store = ListedColumns.Of(given.Select(pair => (IEnumerable)pair.Value), nameof(columns));
        return new(store, Checked(Array.ConvertAll(given, pair => Text.Label(pair.Key)!), store.Count, nameof(columns)));
    }

    /// <summary>Takes each group of a GroupBy or a lookup as a column, named by its key.</summary>
    /// <inheritdoc cref="Of(IEnumerable{IEnumerable})"/>
    public static ColumnView Of<TKey, T>(IEnumerable<IGrouping<TKey, T>> columns)
    {
        IGrouping<TKey, T>[] given = Sequences.AsSpan(columns, default).ToArray();
        return Of(Array.ConvertAll(given, group => KeyValuePair.Create(group is null ? default : group.Key, group!)));
    }

    /// <summary>Takes each array as a row.</summary>
    /// <param name="rows">A row per observation, all of one length.</param>
    /// <returns>The view of their columns.</returns>
    /// <exception cref="ArgumentException">A row is null or differs in length from the first, or does not hold numbers.</exception>
    public static ColumnView FromRows<T>(IEnumerable<T[]> rows)
    {
        T[][] given = Sequences.AsSpan(rows, default).ToArray();
        bool isEven = Array.TrueForAll(given, row => row is not null && row.Length == given[0].Length);
        ColumnStore? store = !isEven ? null
            : typeof(T) == typeof(double) ? new DenseRows<double>((double[][])(object)given)
            : typeof(T) == typeof(float) ? new DenseRows<float>((float[][])(object)given)
            : typeof(T) == typeof(int) ? new DenseRows<int>((int[][])(object)given)
            : typeof(T) == typeof(long) ? Exact(new((long[][])(object)given), nameof(rows))
            : null;
        return store is null ? FromRows(given.AsEnumerable<IEnumerable>()) : new(store) { HasNoRows = given.Length == 0 };
    }

    /// <summary>Takes each sequence as a row, and copies them.</summary>
    /// <inheritdoc cref="FromRows{T}(IEnumerable{T[]})"/>
    [OverloadResolutionPriority(-1)]
    public static ColumnView FromRows(IEnumerable<IEnumerable> rows)
    {
        IEnumerable[] given = Sequences.AsSpan(rows, default).ToArray();
        IEnumerable numbers = given.SelectMany(row => row.Cast<object?>());
        return new(ListedColumns.OfCopy(Columns.FromRows(given), numbers, nameof(rows))) { HasNoRows = given.Length == 0 };
    }

    /// <summary>Takes compressed sparse columns, as SciPy's csc_matrix and R's dgCMatrix hold them. Any other value is 0.</summary>
    /// <param name="rowCount">The number of observations.</param>
    /// <param name="columnStarts">Where each column starts in <paramref name="values"/>, and then where the last ends.</param>
    /// <param name="rows">The row of each value, from 0. Within a column they may come in any order.</param>
    /// <param name="values">The values.</param>
    /// <returns>The view.</returns>
    /// <exception cref="ArgumentException">The parts do not fit together, or a column has a row twice.</exception>
    public static ColumnView Compressed(
        int rowCount, ReadOnlyMemory<int> columnStarts, ReadOnlyMemory<int> rows, ReadOnlyMemory<double> values) =>
        new(new CompressedColumns<double>(rowCount, columnStarts, rows, values));

    /// <inheritdoc cref="Compressed(int, ReadOnlyMemory{int}, ReadOnlyMemory{int}, ReadOnlyMemory{double})"/>
    public static ColumnView Compressed(
        int rowCount, ReadOnlyMemory<int> columnStarts, ReadOnlyMemory<int> rows, ReadOnlyMemory<float> values) =>
        new(new CompressedColumns<float>(rowCount, columnStarts, rows, values));

    /// <inheritdoc cref="Compressed(int, ReadOnlyMemory{int}, ReadOnlyMemory{int}, ReadOnlyMemory{double})"/>
    public static ColumnView Compressed(
        int rowCount, ReadOnlyMemory<int> columnStarts, ReadOnlyMemory<int> rows, ReadOnlyMemory<int> values) =>
        new(new CompressedColumns<int>(rowCount, columnStarts, rows, values));

    /// <summary>Gives columns names, which results then carry.</summary>
    /// <param name="columns">The columns.</param>
    /// <param name="names">A different name for each.</param>
    /// <returns>The same columns with these names.</returns>
    /// <exception cref="ArgumentException">A name is null or repeated, or there are too many or too few.</exception>
    public static ColumnView Named(ColumnView columns, IEnumerable<string> names)
    {
        ArgumentNullException.ThrowIfNull(columns);
        string[] given = Sequences.AsSpan(names, default).ToArray();
        ColumnStore store = columns.Expecting(given.Length).Store;
        return new(store, Checked(given, store.Count, nameof(names)));
    }

    /// <summary>The view itself, or so many empty columns in place of an empty list of rows.</summary>
    internal ColumnView Expecting(int count) => HasNoRows ? new(new StackedColumns<double>([], 0, count)) : this;

    /// <summary>How a message names a column of a call's argument.</summary>
    internal string Place(string parameter, int column) => Names is null ? $"{parameter}[{column}]" : $"{parameter}[{Names[column]}]";

    /// <summary>The length that all columns must have, where each row is one observation.</summary>
    internal int CommonLength(string parameter)
    {
        Arguments.CheckNotEmpty(Store.Count, parameter);
        for (int column = 1; column < Store.Count; column++)
        {
            if (Store.Length(column) != Store.Length(0))
            {
                string lengths = $"{Place(parameter, column)} has {Store.Length(column)} values, but the first has {Store.Length(0)}.";
                throw DataFault.Of($"{lengths} Each row must be one observation.", parameter);
            }
        }

        return Store.Length(0);
    }

    IEnumerator<IEnumerable<double>> IEnumerable<IEnumerable<double>>.GetEnumerator()
    {
        ColumnStore.Reader read = Store.Open();
        return Enumerable.Range(0, Store.Count).Select(column => read(column).ToArray()).GetEnumerator();
    }

    IEnumerator IEnumerable.GetEnumerator() => ((IEnumerable<IEnumerable<double>>)this).GetEnumerator();

    private static ColumnStore StoreOf<T>(Matrix<T> matrix)
        where T : struct, IEquatable<T>, IFormattable, INumberBase<T> => matrix.Storage switch
        {
            DenseColumnMajorMatrixStorage<T> dense => new StackedColumns<T>(dense.Data, dense.RowCount, dense.ColumnCount),
            SparseCompressedRowMatrixStorage<T> sparse => new CompressedRows<T>(sparse),
            MatrixStorage<T> other => new CompressedRows<T>(SparseCompressedRowMatrixStorage<T>.OfMatrix(other)),
        };

    private static DenseRows<long> Exact(DenseRows<long> matrix, string parameter)
    {
        for (int row = 0; row < matrix.Length(0); row++)
        {
            ListedColumns.CheckExact(matrix.Row(row), parameter, parameter);
        }

        return matrix;
    }

    private static string[] Checked(string[] names, int columns, string parameter)
    {
        HashSet<string> seen = [];
        int bad = Array.FindIndex(names, name => name is null || !seen.Add(name));
        return names.Length != columns ? throw DataFault.Of($"There are {names.Length} names for {columns} columns.", parameter)
            : bad >= 0 ? throw DataFault.Of($"The name of column {bad} is {(names[bad] is null ? "null" : "that of another")}.", parameter)
            : names;
    }
}
