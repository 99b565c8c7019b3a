using System.Collections;

namespace RankTests;

/// <summary>A number that becomes B-splines with knots at its quantiles. The first is left out, since they add up to 1.</summary>
internal sealed class SplineVariable : Variable
{
    private readonly int degree;

    // The ends are repeated degree + 1 times.
    private readonly double[] knots;

    public SplineVariable(string name, double[] values, int count, int degree)
        : base(name)
    {
        Arguments.CheckNotInfinite(values, nameof(values));
        double[] sorted = [.. values.Where(value => !double.IsNaN(value)).Order()];
        double[] distinct = [.. sorted.Distinct()];
        if (distinct.Length <= count || !double.IsFinite(distinct[^1] - distinct[0]))
        {
            string cause = distinct.Length <= count ? $"has {distinct.Length} distinct values" : "has a range that overflows";
            throw DataFault.Of($"'{name}' {cause}, so it cannot make a spline of {count} columns.", nameof(values));
        }

        // Where ties would put two knots together, as zeros do, each value counts once.
        double[] breaks = Quantiles(sorted, count - degree + 1);
        breaks = breaks.Distinct().Count() == breaks.Length ? breaks : Quantiles(distinct, breaks.Length - 1);
        this.degree = degree;
        knots = [.. Enumerable.Repeat(breaks[0], degree), .. breaks, .. Enumerable.Repeat(breaks[^1], degree)];

        // The mean of a spline's inner knots is about where it peaks. It also tells splines with other knots apart.
        double Peak(int column) => knots.Skip(column + 2).Take(degree).Sum(knot => knot / degree);
        int digits = (int)Math.Clamp(4 + Math.Log10(Math.Max(-breaks[0], breaks[^1]) / (breaks[^1] - breaks[0])), 4, 15);
        ColumnNames = [.. Enumerable.Range(0, count).Select(column => $"{name}~{Text.Number(Peak(column), digits + 1)}")];
    }

    public string[] ColumnNames { get; }

    public override double[][] Encode(IEnumerable values, string parameter)
    {
        double[] numbers = Columns.Numbers(values, parameter, default);
        double[][] columns = Array.ConvertAll(ColumnNames, _ => new double[numbers.Length]);
        var heights = new double[degree + 1];
        foreach ((int row, double number) in numbers.Index())
        {
            if (double.IsNaN(number))
            {
                Array.ForEach(columns, column => column[row] = double.NaN);
                continue;
            }

            // Beyond the data the curve stays level. A cubic would soon run away.
            int first = Evaluate(Math.Clamp(number, knots[0], knots[^1]), heights);
            for (int k = first == 0 ? 1 : 0; k <= degree; k++)
            {
                columns[first + k - 1][row] = heights[k];
            }
        }

        return columns;
    }

    // The ends of so many equal shares, interpolated as R's quantile does.
    private static double[] Quantiles(double[] sorted, int shares) =>
    [
        .. from k in Enumerable.Range(0, shares + 1)
           let place = k * (sorted.Length - 1.0) / shares
           let below = sorted[(int)place]
           select below + (place % 1 * (sorted[(int)Math.Ceiling(place)] - below)),
    ];

    // Cox and de Boor's recurrence for the degree + 1 splines that are not 0 at x. Returns the index of the first.
    private int Evaluate(double x, double[] heights)
    {
        int found = Array.BinarySearch(knots, degree, knots.Length - (2 * degree) - 1, x);
        int piece = found >= 0 ? found : ~found - 1;
        heights[0] = 1;
        for (int order = 1; order <= degree; order++)
        {
            double carried = 0;
            for (int k = 0; k < order; k++)
            {
                double left = knots[piece + k + 1 - order];
                double right = knots[piece + k + 1];
                double height = heights[k];
                heights[k] = carried + (height * ((right - x) / (right - left)));
                carried = height * ((x - left) / (right - left));
            }

            heights[order] = carried;
        }

        return piece - degree;
    }
}
