namespace RankTests;

/// <summary>Finds the whole path, and returns none that <see cref="PathCertificate"/> has not passed.</summary>
/// <remarks>
/// The simplex walk is exact and quick, but must decide in doubles which rows lie on a plane. With tied responses on splines and other
/// local columns there may be no safe way to tell. It then gives up or fails the certificate, and the smoothed walk takes over.
/// </remarks>
internal static class PathSolver
{
    public static QuantilePath Solve(QuantileProblem source, IProgress<double>? progress, CancellationToken token)
    {
        var problem = new PathProblem(source, token);
        var checkpoint = new Checkpoint(RisingProgress.Of(progress), token);
        return Proven(problem, new DualWalk(problem, token), checkpoint)
            ?? Proven(problem, new SmoothedWalk(problem, token), checkpoint)
            ?? throw Certificate.Failure();
    }

    /// <summary>The path of one walk, or null if it gives up or is wrong.</summary>
    public static QuantilePath? Proven(PathProblem problem, IWalk walk, Checkpoint checkpoint) =>
        PathRecorder.Record(problem, walk, checkpoint) is QuantilePath path && PathCertificate.Proves(path, checkpoint.Token) ? path : null;
}
