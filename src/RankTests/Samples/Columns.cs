using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MathNet.Numerics.LinearAlgebra;

namespace RankTests;

/// <summary>The columns of a matrix, such as a model's regressors. An immutable copy of what it was made from.</summary>
/// <remarks>
/// There is rarely a need to name this type. Pass a <c>Matrix&lt;double&gt;</c> or a <c>double[,]</c> with a row per observation,
/// a single <c>double[]</c> or list, a <c>double[][]</c> of columns, or a list of columns such as <c>[age, dose]</c>. <c>[]</c> is no
/// columns. Columns may hold any type of number, in which a null is a missing value. A list may also hold other <see cref="Columns"/>,
/// such as named ones, factors, interactions and splines.
/// </remarks>
[CollectionBuilder(typeof(Columns), nameof(Of))]
public sealed partial class Columns : IEnumerable<IEnumerable<double>>
{
    // Where each column stood before some were dropped.
    private readonly int[]? places;

    private Columns(double[][] values, Term?[]? terms = null, int[]? places = null)
    {
        Values = values;
        Terms = terms ?? new Term?[values.Length];
        this.places = places;
    }

    internal double[][] Values { get; }

    /// <summary>What each column is; null for plain numbers.</summary>
    internal Term?[] Terms { get; }

    /// <summary>Takes the columns of a matrix.</summary>
    /// <param name="matrix">A row per observation.</param>
    [return: NotNullIfNotNull(nameof(matrix))]
    public static implicit operator Columns?(Matrix<double>? matrix) => matrix is null ? null : new(matrix.ToColumnArrays());

    /// <inheritdoc cref="op_Implicit(Matrix{double})"/>
    [return: NotNullIfNotNull(nameof(matrix))]
    public static implicit operator Columns?(double[,]? matrix) => matrix is null
        ? null
        : Transpose(matrix.GetLength(0), matrix.GetLength(1), row => MemoryMarshal.CreateSpan(ref matrix[row, 0], matrix.GetLength(1)));

    /// <summary>Takes each inner array as a column. For an array of rows use <c>FromRows</c>.</summary>
    /// <param name="columns">The columns.</param>
    [return: NotNullIfNotNull(nameof(columns))]
    public static implicit operator Columns?(double[][]? columns) => columns is null ? null : Of(columns);

    /// <summary>Takes one column.</summary>
    /// <param name="column">Its values.</param>
    [return: NotNullIfNotNull(nameof(column))]
    public static implicit operator Columns?(double[]? column) => column is null ? null : Of([column]);

    /// <inheritdoc cref="op_Implicit(double[])"/>
    [return: NotNullIfNotNull(nameof(column))]
    public static implicit operator Columns?(List<double>? column) => column is null ? null : Of([column]);

    /// <summary>
    /// Takes an array of any other type of number: one column, an array of columns, or a matrix with a row per observation.
    /// </summary>
    /// <param name="array">The numbers.</param>
    /// <exception cref="ArgumentException">They are not numbers, or the array has more than two dimensions.</exception>
    [return: NotNullIfNotNull(nameof(array))]
    public static implicit operator Columns?(Array? array) => array switch
    {
        null => null,
        IEnumerable<IEnumerable> columns and not string[] => Read(columns, nameof(array), default),
        { Rank: 1 } => Read([array], nameof(array), default),
        { Rank: 2 } => FromRows(array.Cast<object?>().Chunk(Math.Max(1, array.GetLength(1))).AsEnumerable<IEnumerable>()),
        _ => throw new ArgumentException("An array of columns has one or two dimensions.", nameof(array)),
    };

    /// <summary>Takes each sequence as a column.</summary>
    /// <param name="columns">Any number of columns.</param>
    /// <returns>A copy of them.</returns>
    /// <exception cref="ArgumentNullException">A column is null.</exception>
    public static Columns Of(ReadOnlySpan<IEnumerable<double>> columns) => Read(columns.ToArray(), nameof(columns), default);

    /// <summary>Takes each sequence as a column. Each may hold another type of number, or be several columns itself.</summary>
    /// <param name="columns">Any number of columns.</param>
    /// <returns>The nearest doubles.</returns>
    /// <exception cref="ArgumentException">A column is null, or does not hold numbers.</exception>
    [OverloadResolutionPriority(-1)]
    public static Columns Of(IEnumerable<IEnumerable> columns) => Read(columns, nameof(columns), default);

    /// <summary>Takes each sequence as a row.</summary>
    /// <param name="rows">A row per observation, all of one length.</param>
    /// <returns>Their columns.</returns>
    /// <exception cref="ArgumentException">A row is null or differs in length from the first.</exception>
    public static Columns FromRows(IEnumerable<IEnumerable<double>> rows) => OfRows(Copy(rows, nameof(rows), default));

    /// <summary>Takes each sequence as a row, of any types of number.</summary>
    /// <inheritdoc cref="FromRows(IEnumerable{IEnumerable{double}})"/>
    [OverloadResolutionPriority(-1)]
    public static Columns FromRows(IEnumerable<IEnumerable> rows) => OfRows(Copy(rows, nameof(rows), default));

    /// <summary>The columns of a call's argument.</summary>
    internal static Columns Read(IEnumerable<IEnumerable> columns, string parameter, CancellationToken token)
    {
        ArgumentNullException.ThrowIfNull(columns, parameter);
        if (columns is Columns whole)
        {
            return whole;
        }

        IEnumerable[] lines = [.. columns.SelectMany(line => line as Columns ?? Enumerable.Repeat(line, 1))];
        return new(Copy(lines, parameter, token), Array.ConvertAll(lines, line => (line as Term.Column)?.Term));
    }

    /// <summary>The nearest doubles of a sequence of any type of number. Those of a column are its own array.</summary>
    internal static double[] Numbers(IEnumerable line, string parameter, CancellationToken token) => line switch
    {
        Term.Column column => column.Values,
        IEnumerable<double> doubles => [.. doubles],
        IEnumerable<float> floats => Quantities.Doubles(floats, parameter, token),
        IEnumerable<float?> floats => Quantities.Doubles(floats, parameter, token),
        IEnumerable<double?> doubles => Quantities.Doubles(doubles, parameter, token),
        IEnumerable<int> whole when Sequences.Holds<int>(line) => Quantities.Doubles(whole, parameter, token),
        _ => Quantities.Doubles(line.Cast<object?>(), parameter, token),
    };

    /// <summary>What a message calls a column: its name in quotes, or else its position.</summary>
    internal string Title(int column) =>
        Terms[column] is Term term ? $"'{term.Name}'" : FormattableString.Invariant($"{places?[column] ?? column}");

    internal Columns Without(Predicate<int> dropped)
    {
        int[] kept = [.. Enumerable.Range(0, Values.Length).Where(c => !dropped(c))];
        return new([.. kept.Select(c => Values[c])], [.. kept.Select(c => Terms[c])], [.. kept.Select(c => places?[c] ?? c)]);
    }

    /// <summary>Some of the rows of each column.</summary>
    internal double[][] Rows(int[] rows) => Array.ConvertAll(Values, column => Indexing.Gather(column, rows));

    IEnumerator<IEnumerable<double>> IEnumerable<IEnumerable<double>>.GetEnumerator() =>
        Values.Select((column, c) => new Term.Column(column, Terms[c])).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => ((IEnumerable<IEnumerable<double>>)this).GetEnumerator();

    private static double[][] Copy(IEnumerable<IEnumerable> lines, string parameter, CancellationToken token)
    {
        ArgumentNullException.ThrowIfNull(lines, parameter);
        double[] Doubles(IEnumerable line, int index) =>
            Numbers(line ?? throw new ArgumentNullException(parameter, $"{parameter}[{index}] is null."), parameter, token);
        return [.. lines.Select(Doubles)];
    }

    private static Columns OfRows(double[][] rows)
    {
        int width = rows.FirstOrDefault()?.Length ?? 0;
        int ragged = Array.FindIndex(rows, row => row.Length != width);
        return ragged < 0
            ? Transpose(rows.Length, width, row => rows[row])
            : throw DataFault.Of($"rows[{ragged}] has {rows[ragged].Length} values, but rows[0] has {width}.", nameof(rows));
    }

    // Eight rows at a time, so that each column is written a cache line at a time.
    private static Columns Transpose(int rows, int width, Func<int, ReadOnlySpan<double>> rowAt)
    {
        const int Batch = 8;
        double[][] columns = [.. Enumerable.Range(0, width).Select(_ => new double[rows])];
        var batch = new double[Batch * width];
        for (int first = 0; width > 0 && first < rows; first += Batch)
        {
            int count = Math.Min(Batch, rows - first);
            for (int i = 0; i < count; i++)
            {
                rowAt(first + i).CopyTo(batch.AsSpan(i * width));
            }

            for (int c = 0; c < width; c++)
            {
                for (int i = 0; i < count; i++)
                {
                    columns[c][first + i] = batch[(i * width) + c];
                }
            }
        }

        return new(columns);
    }
}
