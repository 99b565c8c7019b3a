namespace RankTests.Exact;

/// <summary>What a p-value needs of an exact law. No argument is NaN.</summary>
internal interface ITails
{
    Chance AtMost(double x, Checkpoint checkpoint);

    Chance AtLeast(double x, Checkpoint checkpoint);
}
