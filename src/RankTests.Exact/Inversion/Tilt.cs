namespace RankTests.Exact;

/// <summary>
/// A sum of scores recast so that the values asked about are typical ones. Each value is chosen independently,
/// with log odds a + θ × score, and a subset of fixed size is the event K = 0.
/// Then P(sum ≥ target) = exp(LogFactor) × Q, where Q = Ẽ[exp(−θY); K = 0, Y ≥ 0] and Y is the sum less the target.
/// </summary>
/// <param name="Coins">The tie groups.</param>
/// <param name="Start">K and Y before any coin is tossed.</param>
/// <param name="Theta">θ, at least 0.</param>
/// <param name="LogFactor">The logarithm of the factor.</param>
internal sealed record Tilt(Coin[] Coins, (long K, long Y) Start, double Theta, double LogFactor)
{
    /// <param name="scores">Each group's score, in order.</param>
    /// <param name="counts">Each group's size.</param>
    /// <param name="chosen">The size of the subset, or null when each value is in it with probability ½.</param>
    /// <param name="target">The sum asked about.</param>
    /// <param name="token">Cancels the work.</param>
    public static Tilt Toward(long[] scores, int[] counts, long? chosen, long target, CancellationToken token)
    {
        var odds = new Odds(scores, counts, chosen, target);

        // Aiming half a step short keeps the tilt finite at the largest sum. Any tilt is exact; a good one is just cheap.
        (double Value, double Slope) Miss(double theta)
        {
            token.ThrowIfCancellationRequested();
            (double mean, double variance) = odds.Settle(theta);
            return (mean + 0.5, variance);
        }

        return odds.ToTilt(Miss(0).Value >= 0 ? 0 : Search.Root(Miss, 0, 0, 60));
    }

    /// <summary>The coins whose heads are not all negligible. The others, together, show a head with at most this probability.</summary>
    public Coin[] Active(double negligible) => [.. Coins.Where(coin => coin.Count * coin.P > negligible / Coins.Length)];

    private sealed class Odds
    {
        private readonly long[] scores;
        private readonly int[] counts;
        private readonly long? chosen;
        private readonly long total;
        private readonly long target;
        private readonly double nullLogOdds;

        // a, and the variance-weighted mean score, as of the last call of Settle.
        private double offset;
        private double centre;

        public Odds(long[] scores, int[] counts, long? chosen, long target)
        {
            this.counts = counts;
            this.chosen = chosen;
            total = counts.Sum(count => (long)count);
            nullLogOdds = chosen is long m ? Math.Log((double)m / (total - m)) : 0;

            // With the size fixed, scores may be measured from anywhere. From the edge of the best subset, no digits are lost.
            long edge = 0;
            for (long g = 0, seen = 0; seen < (chosen ?? 0); g++)
            {
                long fromTop = scores[0] < scores[^1] ? scores.Length - 1 - g : g;
                edge = scores[fromTop];
                seen += counts[fromTop];
            }

            this.scores = [.. scores.Select(score => score - edge)];
            this.target = target - (edge * (chosen ?? 0));
        }

        /// <summary>Finds the a that gives K the mean 0, and returns the mean and variance of Y, allowing for K.</summary>
        public (double Mean, double Variance) Settle(double theta)
        {
            double meanK = 0;
            double varianceK = 0;
            double meanY = 0;
            double moment = 0;
            double squares = 0;
            (double Value, double Slope) Sum(double a)
            {
                long wholeK = -(chosen ?? 0);
                long wholeY = -target;
                meanK = 0;
                varianceK = 0;
                meanY = 0;
                moment = 0;
                squares = 0;
                for (int g = 0; g < scores.Length; g++)
                {
                    (double p, int sign) = Lesser(a, theta, g);
                    if (sign < 0)
                    {
                        wholeK += counts[g];
                        wholeY += counts[g] * scores[g];
                    }

                    double variance = counts[g] * p * (1 - p);
                    meanK += sign * counts[g] * p;
                    meanY += sign * counts[g] * p * scores[g];
                    varianceK += variance;
                    moment += variance * scores[g];
                    squares += variance * scores[g] * scores[g];
                }

                meanK += wholeK;
                meanY += wholeY;
                return (meanK, varianceK);
            }

            double reach = (theta * Math.Abs(scores[^1] - scores[0])) + 60;
            offset = Search.Root(a => chosen is null ? (0, Sum(a).Slope) : Sum(a), Math.Clamp(offset, -reach, reach), -reach, reach);
            centre = chosen is not null && varianceK > 0 ? moment / varianceK : 0;
            return (meanY - (centre * meanK), Math.Max(0, squares - (centre * moment)));
        }

        // The ratio of the null law to the tilted one is exp(−Σ divergence − a (K − E K) − θ (Y − E Y)): all small terms.
        public Tilt ToTilt(double theta)
        {
            Settle(theta);
            long shift = (long)Math.Round(centre);
            long startK = -(chosen ?? 0);
            long startY = (shift * (chosen ?? 0)) - target;
            DoubleDouble meanK = 0;
            DoubleDouble meanY = 0;
            DoubleDouble divergence = 0;
            var coins = new Coin[scores.Length];
            for (int g = 0; g < coins.Length; g++)
            {
                (double p, int sign) = Lesser(offset, theta, g);
                int count = counts[g];
                long score = scores[g] - shift;
                coins[g] = new(count, p, chosen is null ? 0 : sign, sign * score);
                if (sign < 0)
                {
                    startK -= count * coins[g].Step;
                    startY += count * score;
                }

                meanK += count * p * coins[g].Step;
                meanY += count * p * coins[g].Score;

                double nullHeads = chosen is long m ? (double)count * (sign > 0 ? m : total - m) / total : count / 2.0;
                double nullTails = chosen is long k ? (double)count * (sign > 0 ? total - k : k) / total : count / 2.0;
                divergence += Logarithms.Deviance(count * p, nullHeads) + Logarithms.Deviance(count * (1 - p), nullTails);
            }

            double given = chosen is long size ? Logarithms.OfModalBinomial(total, size) : 0;
            double mismatch = ((offset + (theta * shift)) * (startK + meanK).Value) + (theta * (startY + meanY).Value);
            return new(coins, (startK, startY), theta, mismatch - divergence.Value - given);
        }

        // The lesser of the chances to be chosen (+1) and left out (−1).
        private (double P, int Sign) Lesser(double a, double theta, int group)
        {
            double logOdds = nullLogOdds + a + (theta * scores[group]);
            double odds = Math.Exp(-Math.Abs(logOdds));
            return (odds / (1 + odds), logOdds > 0 ? -1 : 1);
        }
    }
}
