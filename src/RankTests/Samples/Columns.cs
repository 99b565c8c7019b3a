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
/// columns.
/// </remarks>
[CollectionBuilder(typeof(Columns), nameof(Of))]
public sealed class Columns : IEnumerable<IEnumerable<double>>
{
    private Columns(double[][] values) => Values = values;

    internal double[][] Values { get; }

    /// <summary>Takes the columns of a matrix.</summary>
    /// <param name="matrix">A row per observation.</param>
    [return: NotNullIfNotNull(nameof(matrix))]
    public static implicit operator Columns?(Matrix<double>? matrix) => matrix is null ? null : new(matrix.ToColumnArrays());

    /// <inheritdoc cref="op_Implicit(Matrix{double})"/>
    [return: NotNullIfNotNull(nameof(matrix))]
    public static implicit operator Columns?(double[,]? matrix) => matrix is null
        ? null
        : Transpose(matrix.GetLength(0), matrix.GetLength(1), row => MemoryMarshal.CreateSpan(ref matrix[row, 0], matrix.GetLength(1)));

    /// <summary>Takes each inner array as a column. For an array of rows use <see cref="FromRows"/>.</summary>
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

    /// <summary>Takes each sequence as a column.</summary>
    /// <param name="columns">Any number of columns.</param>
    /// <returns>A copy of them.</returns>
    /// <exception cref="ArgumentNullException">A column is null.</exception>
    public static Columns Of(ReadOnlySpan<IEnumerable<double>> columns) => new(Copy(columns.ToArray(), nameof(columns)));

    /// <summary>Takes each sequence as a row.</summary>
    /// <param name="rows">A row per observation, all of one length.</param>
    /// <returns>Their columns.</returns>
    /// <exception cref="ArgumentException">A row is null or differs in length from the first.</exception>
    public static Columns FromRows(IEnumerable<IEnumerable<double>> rows)
    {
        ArgumentNullException.ThrowIfNull(rows);
        double[][] given = Copy(rows, nameof(rows));
        int width = given.FirstOrDefault()?.Length ?? 0;
        int ragged = Array.FindIndex(given, row => row.Length != width);
        return ragged < 0
            ? Transpose(given.Length, width, row => given[row])
            : throw new ArgumentException($"rows[{ragged}] has {given[ragged].Length} values, but rows[0] has {width}.", nameof(rows));
    }

    /// <summary>Some of the rows of each column.</summary>
    internal double[][] Rows(int[] rows) => Array.ConvertAll(Values, column => Indexing.Gather(column, rows));

    IEnumerator<IEnumerable<double>> IEnumerable<IEnumerable<double>>.GetEnumerator() =>
        Values.Select(column => column.AsReadOnly()).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => ((IEnumerable<IEnumerable<double>>)this).GetEnumerator();

    private static double[][] Copy(IEnumerable<IEnumerable<double>> lines, string parameter) =>
        [.. lines.Select((line, i) => line?.ToArray() ?? throw new ArgumentNullException(parameter, $"{parameter}[{i}] is null."))];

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
