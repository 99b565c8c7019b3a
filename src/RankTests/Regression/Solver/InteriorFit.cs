namespace RankTests;

/// <summary>Where the interior-point method stopped.</summary>
/// <param name="Beta">The plane.</param>
/// <param name="Band">The width about the plane within which rows may still be on it.</param>
/// <param name="Converged">Whether it is near the optimum.</param>
/// <param name="Ray">A direction that seems to show that no scores meet the constraints, if one was found.</param>
internal sealed record InteriorFit(double[] Beta, double Band, bool Converged, double[]? Ray);
