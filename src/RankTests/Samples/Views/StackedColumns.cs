using System.Numerics;

namespace RankTests;

/// <summary>A dense matrix that lies column after column.</summary>
internal sealed class StackedColumns<T>(T[] values, int rows, int count) : ColumnStore(count)
    where T : INumberBase<T>
{
    public override int Length(int column) => rows;

    public override Reader Open()
    {
        double[] buffer = [];
        return column => new(AsDoubles<T>(values.AsSpan(column * rows, rows), ref buffer));
    }
}
