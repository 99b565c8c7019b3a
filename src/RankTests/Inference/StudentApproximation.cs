namespace RankTests;

/// <summary>Student's t law, for a statistic that is infinite when the data are as extreme as they can be.</summary>
internal static class StudentApproximation
{
    /// <summary>Stands in for an infinite statistic, since the infinite ends of <see cref="Extremes"/> mean no tail at all.</summary>
    public const double Unbounded = 1e150;

    /// <summary>At an unbounded t the law would say 0, so the tail is that of a single arrangement.</summary>
    public static Chance PValue(Extremes extremes, double degreesOfFreedom, double logArrangements)
    {
        Chance Upper(double t) =>
            double.IsPositiveInfinity(t) ? Chance.Impossible
            : t >= Unbounded ? Chance.FromLog(-logArrangements)
            : t <= -Unbounded ? Chance.Certain
            : Tails.Student(t, degreesOfFreedom);

        // The law is symmetric, so the side of 0 tells which tail is the smaller.
        return extremes.TwiceSmaller && extremes.Low == extremes.High
            ? Upper(Math.Abs(extremes.High)).Doubled()
            : extremes.PValue(Upper(-extremes.Low), Upper(extremes.High));
    }
}
