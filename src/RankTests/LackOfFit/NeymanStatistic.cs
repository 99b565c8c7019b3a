using System.Numerics;

namespace RankTests;

/// <summary>Sₘ = z₁² + … + zₘ², at a fixed order or at the smallest m ≥ 0 that maximises Sₘ − penalty × m (Hart, 2.3).</summary>
internal sealed class NeymanStatistic(int? order, double penalty) : SeriesStatistic
{
    // Small samples can tie exactly between two orders, and rounding must not settle that one way here and another there.
    private const double Margin = 1e-10;

    public static NeymanStatistic Checked(int? order, double penalty, int n, string parameter = "options") => order >= n
        ? throw DataFault.Mark(new ArgumentOutOfRangeException(parameter, order, $"Order must be below the number of observations, {n}."))
        : new(order, penalty);

    public override (double Value, int Order) Of(Span<double> z)
    {
        double sum = 0;
        double bestCriterion = 0;
        (double Value, int Order) best = (0, 0);
        for (int m = 1; m <= (order ?? z.Length); m++)
        {
            sum += z[m - 1] * z[m - 1];
            if (sum - (penalty * m) > bestCriterion + Margin)
            {
                bestCriterion = sum - (penalty * m);
                best = (sum, m);
            }
        }

        return order is int given ? (sum, given) : best;
    }

    // The chosen order's sum reaches the bound just when some order does whose criterion beats all before it.
    public override double Toward(double bound, Span<double> z)
    {
        if (order is not null || bound <= 0)
        {
            return Of(z).Value;
        }

        double sum = 0;
        double bestCriterion = 0;
        double nearest = double.NegativeInfinity;
        for (int m = 1; m <= z.Length; m++)
        {
            sum += z[m - 1] * z[m - 1];
            double criterion = sum - (penalty * m);
            nearest = double.MaxNative(nearest, double.MinNative(sum, bound + criterion - bestCriterion));
            bestCriterion = double.MaxNative(bestCriterion, criterion);
        }

        return nearest;
    }

    public override Vector<double> Of(Span<Vector<double>> z)
    {
        Vector<double> sum = default;
        Vector<double> bestCriterion = default;
        Vector<double> best = default;
        for (int m = 1; m <= (order ?? z.Length); m++)
        {
            sum += z[m - 1] * z[m - 1];
            Vector<double> criterion = sum - new Vector<double>(penalty * m);
            Vector<long> better = Vector.GreaterThan(criterion, bestCriterion + new Vector<double>(Margin));
            bestCriterion = Vector.ConditionalSelect(better, criterion, bestCriterion);
            best = Vector.ConditionalSelect(better, sum, best);
        }

        return order is null ? best : sum;
    }
}
