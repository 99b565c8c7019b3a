namespace RankTests;

/// <summary>Watches a <see cref="DualWalk"/> for signs that rounding, and not the data, is deciding which rows lie on its planes.</summary>
/// <remarks>Such a path can pass its certificate and still change with the order of the columns, so the walk gives up instead.</remarks>
internal sealed class TieDoubts(PathProblem problem)
{
    // Beyond this, the columns magnify their own rounding to about the walk's tolerance for ties.
    private const double MostInflation = 1e6;

    private readonly double nearness = 30 * SmoothedFit.Resolution(problem.Scale);
    private readonly bool responsesTie = problem.Model.Y.Skip(1).Where((y, row) => y == problem.Model.Y[row]).Any();
    private readonly List<int> near = [];

    private int nearTies;
    private double exposure;

    /// <summary>Whether the columns are so nearly collinear that a walk is not worth starting.</summary>
    public bool BlurTies(CancellationToken token) => responsesTie && problem.Model.Basis(token).Inflation > MostInflation;

    /// <summary>Counts the rows that are a hair off a new plane and have the same response as a row on it.</summary>
    public void NotePlane(RayCaster beta, List<int> onPlane)
    {
        nearTies = 0;
        if (responsesTie)
        {
            beta.FindNear(nearness, near);
            foreach (int row in near)
            {
                nearTies += onPlane.Exists(other => problem.Y[other] == problem.Y[row]) ? 1 : 0;
            }
        }
    }

    /// <summary>Notes that the plane has held for a further share of the walk, and says whether the doubts are now too great.</summary>
    public bool AreTooGreat(double share, bool tied, ReadOnlySpan<double> lambda)
    {
        // A near tie could move a p-value by about its range of τ over √n. Among very many rows a few arise by chance.
        double n = problem.Model.Size;
        exposure += share * nearTies;
        bool nearTiesMatter = exposure > (1e-5 * Math.Sqrt(n)) + (1e-6 * n);

        // In ordinary data the rows left free as a tied plane ends are about 1/n from collinear, and λ is of the order of n.
        return nearTiesMatter || (tied && SmallVector.Length(lambda) > 1e3 * (100 + problem.Model.TotalWeight));
    }
}
