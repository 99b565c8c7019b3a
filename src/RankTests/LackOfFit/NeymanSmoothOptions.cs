namespace RankTests;

/// <summary>The settings of <see cref="NeymanSmooth"/>. Only a fixed order has an asymptotic p-value.</summary>
public sealed record NeymanSmoothOptions : LackOfFitOptions
{
    /// <summary>An order from 1 to n − 1, fixed before the data are seen. Null lets <see cref="OrderRule"/> choose it.</summary>
    public int? Order { get; init; }

    /// <summary>How the order is chosen when none is given. The default is Mallows' criterion.</summary>
    public OrderRule OrderRule { get; init; }

    internal override bool HasLimitLaw => Order is not null;

    internal override int Variant => Order ?? -(int)OrderRule;

    // Mallows' criterion chooses an order above m with a chance near exp(−0.15 m).
    internal override int Terms => Order ?? (OrderRule == OrderRule.Bic ? 24 : SeriesLaw.MostTerms);

    internal override int LeadingTerms => Order ?? 1;

    internal override SeriesStatistic Statistic(int n) => NeymanStatistic.Checked(Order, OrderRule == OrderRule.Bic ? Math.Log(n) : 2, n);

    internal override Chance LimitLaw(double statistic) => Tails.ChiSquared(statistic, Order!.Value);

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
}
