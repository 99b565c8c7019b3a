namespace RankTests;

/// <summary>The settings of <see cref="NeymanSmooth"/>.</summary>
public sealed record NeymanSmoothOptions : LackOfFitOptions
{
    /// <summary>An order from 1 to n − 1, fixed before the data are seen. Null lets <see cref="OrderRule"/> choose it.</summary>
    public int? Order { get; init; }

    /// <summary>How the order is chosen when none is given. The default is Mallows' criterion.</summary>
    public OrderRule OrderRule { get; init; }

    internal override int Variant => Order ?? -(int)OrderRule;

    // Mallows' criterion chooses an order above m with a chance near exp(−0.15 m).
    internal override int Terms => Order ?? (OrderRule == OrderRule.Bic ? 24 : SeriesLaw.MostTerms);

    internal override SeriesStatistic Statistic(int n) => NeymanStatistic.Checked(Order, Penalty(n), n);

    // A chosen order reaches a sum most easily with as many terms as the penalty allows.
    internal override (double Squares, double Terms) Leading(double statistic, int n) =>
        Order is int order ? (statistic, order) : (Math.Max(statistic, Penalty(n)), Math.Max(statistic / Penalty(n), 1));

    // The penalty of BIC is taken as it is at this n, since in the limit it would always choose the order 0.
    internal override Chance LimitLaw(double statistic, int n) =>
        Order is int order ? Tails.ChiSquared(statistic, order) : NeymanLimit.UpperTail(statistic, Math.Max(Penalty(n), 2));

    internal override void Check(string parameter)
    {
        base.Check(parameter);
        Arguments.CheckDefined(OrderRule, parameter);
        Arguments.CheckPositive(Order, nameof(Order), parameter);
        if (Order is not null && OrderRule == OrderRule.Bic)
        {
            throw new ArgumentException("Set either Order or OrderRule, not both.", parameter);
        }
    }

    private double Penalty(int n) => OrderRule == OrderRule.Bic ? Math.Log(n) : 2;
}
