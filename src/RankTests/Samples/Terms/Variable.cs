using System.Collections;

namespace RankTests;

/// <summary>How one variable of a raw table becomes columns. It keeps what the first rows decided, such as levels or knots.</summary>
internal abstract class Variable(string? name)
{
    public string? Name => name;

    /// <summary>The columns for any values of the variable. A missing value is NaN in all of them.</summary>
    public abstract double[][] Encode(IEnumerable values, string parameter);
}
