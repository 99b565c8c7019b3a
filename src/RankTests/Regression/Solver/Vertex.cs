namespace RankTests;

/// <summary>The exact plane that a smoothed fit tends to as its band closes, and the scores that go with it.</summary>
internal sealed class Vertex
{
    private readonly Programme programme;
    private readonly SmoothedFit fit;
    private readonly PreciseVector target;
    private readonly double[] smoothedScores;
    private readonly double smoothedWidth;
    private readonly List<int> onPlane = [];
    private bool narrowed;
    private double largestMiss;

    private Vertex(Programme programme, SmoothedFit fit, PreciseVector target)
    {
        this.programme = programme;
        this.fit = fit;
        this.target = target;
        smoothedScores = [.. fit.Scores];
        smoothedWidth = fit.Width;
        Plane = fit.Beta;
    }

    public PreciseVector Plane { get; private set; }

    /// <summary>Scores that prove the plane optimal.</summary>
    public double[] Proof => fit.Scores;

    /// <summary>Whether more observations lie on the plane than it takes to fix it.</summary>
    public bool IsTied => onPlane.Sum(row => programme.Counts[row]) > programme.Width;

    /// <summary>False if the plane is surely the only optimal one.</summary>
    public bool MayHaveRivals => fit.IsLoose || onPlane.Any(row => fit.IsFree(row) && Math.Abs(fit.Scores[row] - 0.5) > 0.5 - 1e-9);

    /// <summary>Takes a fit that is solved at the usual resolution. Null if narrowing it fails.</summary>
    public static Vertex? Of(Programme programme, SmoothedFit fit, PreciseVector target)
    {
        var vertex = new Vertex(programme, fit, target);

        // Rows may lie in the band without being on the plane. A band within the rounding of the responses has no such rows.
        while (!vertex.Takes(fit.Limit()))
        {
            double width = fit.Width;
            vertex.narrowed = true;
            if (!fit.Solve(target, width / 1000))
            {
                return null;
            }

            if (fit.Width <= Math.Max(programme.Scale.Tolerance, 1e-15 * programme.Scale.Typical) || fit.Width > width / 10)
            {
                _ = vertex.Takes(fit.Limit()) || vertex.Takes(fit.Beta);
                break;
            }
        }

        return vertex;
    }

    /// <summary>
    /// The scores with the least sum of squares, and how far from the plane a row may be that they treat as on it. Null on failure.
    /// </summary>
    public (double[] Scores, double Slack)? RankScores()
    {
        // On a local basis, the residuals of tied responses can fade to nothing across many rows. Any sharp line between
        // the rows on the plane and those off it would then be drawn by rounding, so the smoothed scores stand.
        if (narrowed)
        {
            return IsTied ? (smoothedScores, smoothedWidth) : ([.. fit.Scores], 0);
        }

        if (IsTied && largestMiss > SmoothedFit.ScoreTolerance * fit.Width)
        {
            fit.Snap(Plane, onPlane);
            return fit.Solve(target, fit.Width) ? ([.. fit.Scores], fit.Width) : null;
        }

        return ([.. fit.Scores], 0);
    }

    /// <summary>
    /// Whether, for a nearby right-hand side, more observations have scores between 0 and 1 than the constraints can determine.
    /// Those scores are unique, so unlike <see cref="IsTied"/> this owes nothing to a choice among rival planes. It spends the fit.
    /// </summary>
    public bool? IsTiedAt(PreciseVector nearby, CancellationToken token)
    {
        if (!fit.Solve(nearby, fit.Width))
        {
            return null;
        }

        int[] between = [.. Enumerable.Range(0, programme.Count).Where(row => Math.Abs(fit.Scores[row] - 0.5) < 0.5 - 1e-11)];
        double count = between.Sum(row => programme.Counts[row]);
        if (count > programme.Width)
        {
            return true;
        }

        var gram = new PreciseGram(programme.Width);
        var x = new PreciseVector(programme.Width);
        foreach (int row in between)
        {
            programme.X.CopyRow(row, x);
            gram.Add(x, 1);
        }

        return count > gram.Rank(token);
    }

    // Makes this the plane, and says whether it has the free rows on it and the others on their sides, but for rounding.
    private bool Takes(PreciseVector plane)
    {
        Plane = plane;
        onPlane.Clear();
        largestMiss = 0;
        double[] beta = plane.Rounded();
        double[] residuals = fit.Residuals(plane).Rounded();
        double spread = Math.Sqrt(programme.Width);
        double mostTerms = 2 * Math.Sqrt(Vectors.Sum(programme.Weights)) * SmallVector.Size(beta);
        bool fits = true;
        for (int row = 0; row < residuals.Length; row++)
        {
            double miss = Math.Abs(residuals[row]);
            double excess = miss - (spread * programme.Scale.ToleranceAt(Math.Abs(programme.Y[row])));
            if (excess <= 0 || (excess <= 4e-15 * mostTerms && excess <= 4e-15 * programme.X.SizeOfTerms(row, beta)))
            {
                onPlane.Add(row);
                largestMiss = Math.Max(largestMiss, miss);
            }
            else
            {
                fits &= !fit.IsFree(row) && residuals[row] > 0 == fit.Scores[row] > 0.5;
            }
        }

        return fits;
    }
}
