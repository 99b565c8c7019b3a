using System.Collections;

namespace RankTests;

/// <summary>A variable that is its own column.</summary>
internal sealed class NumberVariable(string name) : Variable(name)
{
    public override double[][] Encode(IEnumerable values, string parameter) => [Columns.Numbers(values, parameter, default)];
}
