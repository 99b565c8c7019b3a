namespace RankTests;

/// <summary>The regression quantile that a smoothed walk reports: a step function, and exact wherever the data allow.</summary>
/// <remarks>
/// The walk's own β drifts within the band. A plane stays optimal, to the width of the band, for as long as every row that comes free
/// is that near to it. When one is not, the free rows' least-squares plane takes over, or β itself if that would pass other rows.
/// </remarks>
internal sealed class ReportedPlane(PathProblem problem, Band band, NestedShells shells)
{
    private double[]? coefficients;
    private double countOnPlane;

    /// <summary>Whether more observations lie on the plane than it takes to fix it.</summary>
    /// <remarks>Among many rows, one more may be in the band by chance. That is no tie unless two share a response.</remarks>
    public bool IsTied => countOnPlane > problem.Width || (band.FreeCount > problem.Width && band.HasEqualResponses);

    /// <summary>The plane, given the walk's β.</summary>
    public double[] Coefficients(double[] beta)
    {
        if (coefficients is null)
        {
            double[] limit = band.Limit();
            coefficients = Suits(limit) ? limit : [.. beta];
        }

        return coefficients;
    }

    /// <summary>Notes that a row has come free.</summary>
    public void Admit(int row)
    {
        if (coefficients is not null && Math.Abs(Residual(row, coefficients)) > band.Width)
        {
            coefficients = null;
        }
    }

    private double Residual(int row, double[] plane) => problem.Y[row] - SmallVector.Dot(problem.Row(row), plane);

    // A row that is not in the shell has no wall near either plane, so it is on the same side of both.
    private bool Suits(double[] plane)
    {
        Shell shell = shells.Covering(plane, band.Width);
        double rounding = problem.Scale.ToleranceAt(SmallVector.Size(plane));
        countOnPlane = 0;
        for (int place = 0; place < shell.Count; place++)
        {
            int row = shell.RowAt(place);
            double residual = Residual(row, plane);
            countOnPlane += Math.Abs(residual) <= rounding * problem.Norms[row] ? problem.Counts[row] : 0;
            if (!((band[row] == RowState.Free ? Math.Abs(residual) : -(int)band[row] * residual) <= band.Width))
            {
                countOnPlane = 0;
                return false;
            }
        }

        return true;
    }
}
