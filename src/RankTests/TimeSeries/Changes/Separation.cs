namespace RankTests;

/// <summary>How well some values' scores set them apart from the rest: a logistic regression of their side on their score.</summary>
/// <remarks>
/// With odds exp(λ + θa), the fit needs only the number k of the values and their sum S. Its gain in log-likelihood is convex in k and S,
/// and is also the rate of the double saddlepoint for S. Unlike z², it knows that ranks are bounded, and that rare events are skewed.
/// </remarks>
/// <param name="Gain">The gain in log-likelihood.</param>
/// <param name="Sum">S, drawn in a little if it is as extreme as it can be.</param>
/// <param name="PerSum">The derivative of the gain by S, which is θ.</param>
/// <param name="PerValue">Its derivative by k.</param>
/// <param name="Z">The normal value whose upper tail is that of S, on S's side.</param>
internal readonly record struct Separation(double Gain, double Sum, double PerSum, double PerValue, double Z)
{
    /// <summary>For comparing cuts. A perfect separation has no fit, so it is taken as nearly perfect.</summary>
    public static Separation ForLikelihood(Urn scores, long count, double sum) => Fit(scores, count, sum, margin: 0.05);

    /// <summary>For a tail. Half a step from the end of the law is its continuity correction.</summary>
    public static Separation ForTail(Urn scores, long count, double sum) => Fit(scores, count, sum, margin: 0.5);

    /// <summary>No fit gains more. A perfect one gains the entropy of the sides, and the gain is convex on the way there.</summary>
    public static double MostGain(Urn scores, long count, double sum)
    {
        double rest = scores.Total - count;
        double entropy = (count * Math.Log((double)scores.Total / count)) + (rest * Math.Log(scores.Total / rest));
        return entropy * Math.Min(1, sum / scores.SumOfExtremes(count, highest: sum > 0));
    }

    private static Separation Fit(Urn scores, long count, double sum, double margin)
    {
        double n = scores.Total;
        double farthest = Math.Abs(scores.SumOfExtremes(count, highest: sum > 0));
        double limit = Math.Max(farthest - (margin * LeastStep(scores, count, highest: sum > 0)), farthest / 2);
        sum = Math.Clamp(sum, -limit, limit);

        double share = count / n;
        double variance = share * (1 - share) * scores.Squares;
        double untilted = Math.Log(share / (1 - share));
        var start = Point.At(scores, count, sum, untilted, 0);
        Point point = start;
        for (int round = 0; round < 200 && point.Promise > 1e-5; round++)
        {
            // Newton's step, which may at most double the odds' logarithms, and is halved until it gains.
            Point next;
            double stride = Math.Abs(point.StepOfLambda) + (Math.Abs(point.StepOfTheta) * scores.Range);
            double length = Math.Min(1, (3 + (Math.Abs(point.Theta) * scores.Range)) / stride);
            do
            {
                double lambda = point.Lambda + (length * point.StepOfLambda);
                next = Point.At(scores, count, sum, lambda, point.Theta + (length * point.StepOfTheta));
                length /= 2;
            }
            while (!(next.Fit >= point.Fit && next.Determinant > 0) && length > 1e-9);
            if (!(next.Fit > point.Fit && next.Determinant > 0))
            {
                break;
            }

            point = next;
        }

        // Barndorff-Nielsen's r*. Near the mean its correction is lost in rounding, and hardly matters.
        double gain = point.Fit - start.Fit;
        double w = Math.Sqrt(2 * gain);
        double u = Math.Abs(point.Theta) * Math.Sqrt(point.Determinant / (n * share * (1 - share)));
        double z = w > 0.3 ? w + (Math.Log(Math.Clamp(u / w, 0.2, 100)) / Math.Max(w, 1)) : Math.Abs(sum) / Math.Sqrt(variance);
        return new(gain, sum, point.Theta, point.Lambda - untilted, z);
    }

    // The least by which one exchange draws in the sum of so many of the highest scores, or of the lowest.
    private static double LeastStep(Urn scores, long count, bool highest)
    {
        int inward = highest ? -1 : 1;
        int level = highest ? scores.Levels - 1 : 0;
        for (; count > scores.Counts[level]; level += inward)
        {
            count -= scores.Counts[level];
        }

        double GapTo(int other) => (uint)other < scores.Levels ? Math.Abs(scores.Scores[other] - scores.Scores[level]) : scores.Range;
        return count == scores.Counts[level] ? GapTo(level + inward) : Math.Min(GapTo(level + inward), GapTo(level - inward));
    }

    // The log-likelihood, the determinant of its information, Newton's step, and twice what that promises to gain.
    private readonly record struct Point(
        double Lambda, double Theta, double Fit, double Determinant, double StepOfLambda, double StepOfTheta, double Promise)
    {
        public static Point At(Urn urn, long count, double sum, double lambda, double theta)
        {
            ReadOnlySpan<double> scores = urn.Scores;
            ReadOnlySpan<long> counts = urn.Counts;
            Span<double> variances = stackalloc double[scores.Length];
            double fit = (lambda * count) + (theta * sum);
            double missingCount = count;
            double missingSum = sum;
            double information = 0;
            double centre = 0;
            for (int j = 0; j < scores.Length; j++)
            {
                double logOdds = lambda + (theta * scores[j]);
                double odds = Math.Exp(-Math.Abs(logOdds));
                double likelier = 1 / (1 + odds);
                double taken = counts[j] * (logOdds > 0 ? likelier : odds * likelier);
                fit -= counts[j] * (Math.Max(logOdds, 0) - Math.Log(likelier));
                missingCount -= taken;
                missingSum -= taken * scores[j];
                variances[j] = counts[j] * odds * likelier * likelier;
                information += variances[j];
                centre += variances[j] * scores[j];
            }

            centre /= information;
            double spread = 0;
            for (int j = 0; j < scores.Length; j++)
            {
                spread += variances[j] * (scores[j] - centre) * (scores[j] - centre);
            }

            double ofTheta = (missingSum - (centre * missingCount)) / spread;
            double ofLambda = (missingCount / information) - (centre * ofTheta);
            return new(lambda, theta, fit, information * spread, ofLambda, ofTheta, (ofLambda * missingCount) + (ofTheta * missingSum));
        }
    }
}
