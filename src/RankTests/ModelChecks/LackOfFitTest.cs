using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>Which of the cosine-series statistics tests a linear model.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<LackOfFitTest>))]
public enum LackOfFitTest
{
    /// <summary>That of <see cref="RankTests.OrderSelection"/>, which is best against broad curves.</summary>
    OrderSelection = 0,

    /// <summary>That of <see cref="RankTests.NeymanSmooth"/>, whose order is given or chosen from the data.</summary>
    NeymanSmooth = 1,

    /// <summary>The logarithm of that of <see cref="BayesLackOfFit"/>, which keeps its power against one short wave.</summary>
    Bayes = 2,
}
