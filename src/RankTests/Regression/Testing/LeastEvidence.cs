namespace RankTests;

/// <summary>
/// Of all the scores that rows tied on a quantile's plane could have, those that say the least against the null hypothesis.
/// </summary>
/// <remarks>
/// Two groups of ratings can have one median and different shares above it. Our usual rule for ties would call that an effect.
/// The sums of the possible scores fill a convex set, and Gilbert's (1966) method finds its point nearest to 0. The farthest point in a
/// direction comes from a fit in which the ties are broken that way.
/// </remarks>
internal static class LeastEvidence
{
    /// <summary>How far ties are moved apart: far above the solver's resolution, and far below the responses' spread.</summary>
    public const double Nudge = 1e-5;

    private const int MostFits = 40;

    public static double[] Scores(LinearModel model, TestedColumns tested, double[] usual, double tau, CancellationToken token)
    {
        double[] scores = [.. usual];
        double[] sums = tested.Sums(scores);
        double deviation = Math.Sqrt(tau * (1 - tau));
        for (int fits = 0; fits < MostFits && SmallVector.Length(sums) > 1e-3 * deviation; fits++)
        {
            double[] opposite = Opposing(sums, model, tested, tau, token);
            double[] way = tested.Sums(opposite);
            SmallVector.Add(way, -1, sums);
            double gain = -SmallVector.Dot(sums, way);
            if (gain <= 1e-3 * SmallVector.Dot(sums, sums))
            {
                break;
            }

            double share = Math.Min(gain / SmallVector.Dot(way, way), 1);
            SmallVector.Add(sums, share, way);
            scores = [.. scores.Zip(opposite, (own, other) => double.Lerp(own, other, share))];
        }

        return scores;
    }

    // The scores whose sums go farthest against these.
    private static double[] Opposing(double[] sums, LinearModel model, TestedColumns tested, double tau, CancellationToken token)
    {
        var pulls = new double[model.Rows];
        foreach ((int k, double[] influence) in tested.Influences.Index())
        {
            Vectors.AddScaled(influence, sums[k], pulls);
        }

        pulls = [.. pulls.Select((pull, row) => pull * model.Counts[row] / model.Weights[row])];
        double step = Nudge * model.Scale.Typical / pulls.Max(Math.Abs);
        double[] nudged = [.. model.Y.Zip(pulls, (y, pull) => model.Scale.Apply(y) - (step * pull))];
        LinearModel broken = model.WithResponses(model.InGivenRows(nudged), model.Scale.Typical, token);
        return model.InModelOrder(broken.InGivenRows(new QuantileSolver(new(broken), token).Scores(tau).Scores));
    }
}
