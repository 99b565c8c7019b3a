using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>
/// The settings of <see cref="LinearModelLackOfFit"/>. Each variant has one method, which <see cref="PValueMethod.Auto"/> picks.
/// </summary>
public sealed record LinearModelLackOfFitOptions : TestOptions
{
    /// <summary>How the fit is tested. The default uses regression rank scores and a Monte Carlo p-value.</summary>
    public LinearModelVariant Variant { get; init; }

    /// <summary>The kind of scores: Wilcoxon's by default. Raw scores are the least-squares residuals, in either variant.</summary>
    public SeriesScores Scores { get; init; }

    /// <summary>The statistic. The default is order selection.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public LackOfFitTest Test { get; init; }

    /// <summary>
    /// For <see cref="LackOfFitTest.NeymanSmooth"/>: an order from 1 to n − 1. Null lets <see cref="OrderRule"/> choose it.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int? Order { get; init; }

    /// <summary>For <see cref="LackOfFitTest.NeymanSmooth"/>: how the order is chosen. The default is Mallows' criterion.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public OrderRule OrderRule { get; init; }

    /// <summary>The settings of the same statistic without a model.</summary>
    internal LackOfFitOptions Series => Test switch
    {
        LackOfFitTest.NeymanSmooth => new NeymanSmoothOptions { Scores = Scores, Order = Order, OrderRule = OrderRule },
        LackOfFitTest.Bayes => new BayesLackOfFitOptions { Scores = Scores },
        _ => new OrderSelectionOptions { Scores = Scores },
    };

    internal override void Check(string parameter)
    {
        base.Check(parameter);
        Arguments.CheckDefined(Variant, parameter);
        Arguments.CheckDefined(Test, parameter);
        Series.Check(parameter);
        if (Test != LackOfFitTest.NeymanSmooth && (Order is not null || OrderRule != default))
        {
            throw new ArgumentException("Order and OrderRule apply only with Test = LackOfFitTest.NeymanSmooth.", parameter);
        }

        PValueMethod only = Variant == LinearModelVariant.RegressionRankScores ? PValueMethod.MonteCarlo : PValueMethod.Asymptotic;
        if (Method != PValueMethod.Auto && Method != only)
        {
            throw new ArgumentException($"LinearModelVariant.{Variant} has no {Method} p-value. Use PValueMethod.{only}.", parameter);
        }
    }
}
