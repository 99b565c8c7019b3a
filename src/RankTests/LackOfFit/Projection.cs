namespace RankTests;

/// <summary>Takes out of some scores what a linear model's columns explain, and rescales what is left.</summary>
/// <param name="columns">Orthogonal columns, each with a mean square of 1.</param>
internal sealed class Projection(double[][] columns)
{
    /// <summary>Leaves a mean square of 2n, which standardises the cosine coefficients, or zeros if nothing is left.</summary>
    public void Apply(Span<double> scores)
    {
        int n = scores.Length;
        double before = Vectors.Dot(scores, scores);
        foreach (double[] column in columns)
        {
            Vectors.AddScaled(column, -Vectors.Dot(scores, column) / n, scores);
        }

        double after = Vectors.Dot(scores, scores);
        double scale = after > 1e-20 * before ? n * Math.Sqrt(2 / after) : 0;
        foreach (ref double score in scores)
        {
            score *= scale;
        }
    }
}
