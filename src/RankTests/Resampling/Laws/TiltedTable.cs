namespace RankTests;

/// <summary>Skovgaard's saddlepoint for a pairing's sum, as a table of counts that is tilted while both its margins are kept.</summary>
/// <remarks>
/// A row of weight a spreads its count over the columns with odds exp(v + θab), where b is a column's score and v makes its total right.
/// The tail then depends on the levels only through smooth functions of them, so a few Gauss points can stand for many.
/// </remarks>
internal sealed class TiltedTable
{
    private const int Resolution = 6;

    // Standardised scores with their counts.
    private readonly (double Score, double Count)[] rows;
    private readonly (double Score, double Count)[] columns;
    private readonly double total;

    // v for each column but the last, whose own is 0, and then θ. The gradient and the information are in that order too.
    private readonly double[] unknowns;
    private readonly double[] gradient;
    private readonly Cholesky information;

    private TiltedTable(Pairing pairing, int sign)
    {
        rows = Points(pairing.Weights, sign);
        columns = Points(pairing.Scores, 1);
        total = pairing.Scores.Total;
        unknowns = Array.ConvertAll(columns, column => Math.Log(column.Count / columns[^1].Count));
        gradient = new double[columns.Length];
        information = new(columns.Length);
    }

    private int Last => columns.Length - 1;

    /// <summary>P(sign × the standardised sum ≥ z). Near the mean it is that of the cumulants.</summary>
    public static TailEstimate Tail(Pairing pairing, int sign, double z, CancellationToken token)
    {
        SmoothCorrelation smooth = ManyLevels.Smooth(pairing);
        if (z < 2)
        {
            return smooth.Tail(sign, z);
        }

        double n = pairing.Scores.Total;
        double halfStep = pairing.Weights.Step * pairing.Scores.Step / 2 / Math.Sqrt(pairing.Variance);
        var table = new TiltedTable(pairing, sign);
        TailEstimate tail = table.Solve((z - halfStep) * n / Math.Sqrt(n - 1), token);
        return tail with { Error = tail.Error + (Math.Max(z, table.unknowns[^1] * Math.Sqrt(n)) * smooth.Lumps / 5) };
    }

    private static (double Score, double Count)[] Points(Urn urn, int sign) =>
    [
        .. urn.Bins(Resolution)
            .SelectMany(bin => new (double Score, double Count)[] { (bin.Low, bin.LowCount), (bin.High, bin.HighCount) })
            .Where(point => point.Count > 0)
            .Select(point => (sign * (point.Score - urn.Mean) / urn.Deviation, point.Count)),
    ];

    // Newton's method on a concave likelihood, with each step kept short.
    private TailEstimate Solve(double target, CancellationToken token)
    {
        double largest = rows.Max(row => Math.Abs(row.Score)) * columns.Max(column => Math.Abs(column.Score));
        for (int round = 0; round < 60; round++)
        {
            double rate = Weigh(target);
            double[] step = [.. gradient];
            if (!information.Factorise(token))
            {
                break;
            }

            information.Solve(step);
            if (Vectors.Dot(step, gradient) < 1e-6)
            {
                return Conclude(rate);
            }

            double damping = Math.Min(1, (3 + (unknowns[Last] * largest)) / (step[..Last].Max(Math.Abs) + Math.Abs(step[Last] * largest)));
            Vectors.AddScaled(step, damping, unknowns);
        }

        return TailEstimate.Unknown;
    }

    // Sets the gradient and the information, and returns the logarithm of the likelihood ratio against independence.
    private double Weigh(double target)
    {
        double[] matrix = information.Matrix;
        Array.Clear(matrix);
        double rate = unknowns[Last] * target;
        for (int j = 0; j <= Last; j++)
        {
            gradient[j] = j < Last ? columns[j].Count : target;
            rate += columns[j].Count * ((j < Last ? unknowns[j] : 0) - Math.Log(columns[j].Count / total));
        }

        Span<double> shares = stackalloc double[columns.Length];
        foreach ((double weight, double count) in rows)
        {
            for (int j = 0; j <= Last; j++)
            {
                shares[j] = Math.Exp((j < Last ? unknowns[j] : 0) + (unknowns[Last] * weight * columns[j].Score));
            }

            double sum = Vectors.Sum(shares);
            double mean = 0;
            for (int j = 0; j <= Last; j++)
            {
                shares[j] /= sum;
                mean += shares[j] * weight * columns[j].Score;
            }

            rate -= count * Math.Log(sum);
            gradient[Last] -= count * mean;
            for (int j = 0; j <= Last; j++)
            {
                double off = (weight * columns[j].Score) - mean;
                matrix[^1] += count * shares[j] * off * off;
                if (j < Last)
                {
                    Span<double> row = matrix.AsSpan(j * columns.Length, columns.Length);
                    gradient[j] -= count * shares[j];
                    row[j] += count * shares[j];
                    row[Last] += count * shares[j] * off;
                    Vectors.AddScaled(shares[j..Last], -count * shares[j], row[j..Last]);
                }
            }
        }

        return rate;
    }

    // The pivots multiply to the determinant of the information. Without a tilt, that of the v alone is Π count / total.
    private TailEstimate Conclude(double rate)
    {
        double[] pivots = information.Diagonal(information.Matrix);
        double logMargins = pivots[..Last].Sum(Math.Log) - columns.Sum(column => Math.Log(column.Count)) + Math.Log(total);
        double w = Math.Sqrt(2 * rate);
        double logRatio = Math.Log(unknowns[Last] / w) + ((logMargins + Math.Log(pivots[Last])) / 2);

        // The further the tilt pins the table down, the fewer values are in play and the rougher Stirling's formula is.
        double error = (0.3 + (logMargins * logMargins / 4)) / total;
        return double.IsFinite(logRatio) ? new(Tails.Normal(w + (logRatio / w)), error) : TailEstimate.Unknown;
    }
}
