using System.Diagnostics;

namespace RankTests;

/// <summary>The farthest point of the rank-score process when the tested columns have no effect.</summary>
/// <remarks>
/// The process is straight across a tie, so on counts or zeros the limit law is far too cautious. A simulation permutes the rows' whole
/// functions instead. It looks at them, and at the data, at a few dozen of the quantiles where the plane changes.
/// </remarks>
internal sealed class BridgeNull(RankScoreBridge bridge, CancellationToken token) : NullLaw, INullModel
{
    private const int MostQuantiles = 64;
    private const int FewestQuantiles = 16;
    private const int MostScores = 4_000_000;

    private readonly LinearModel model = bridge.Path.Problem.Model;

    public bool HasInformation => Grid.Length > 0;

    public double LogArrangements => Logarithms.OfFactorial(model.Size);

    public NullLaw Law => this;

    public Cost ExactCost => Cost.Unbounded;

    public string ExactLimit => throw new UnreachableException("The options refuse an exact p-value.");

    public override bool CanSimulate => true;

    private int[] Grid => field ??= ChooseKnots();

    public ITails Exact(Checkpoint checkpoint) => throw new UnreachableException("The options refuse an exact p-value.");

    public Chance Asymptotic(Extremes extremes) =>
        bridge.Side == 0 ? BridgeLimit.UpperTail(extremes.High, bridge.Tested.Count) : Chance.FromLog(-2 * extremes.High * extremes.High);

    // A walk of n steps stops about 0.58/√n short of a bridge's maximum (Siegmund, 1985). Long-tailed columns add to the tail.
    public override TailEstimate Estimate(Extremes extremes, double tolerance, CancellationToken token)
    {
        if (bridge.Path.IsTied)
        {
            return TailEstimate.Unknown;
        }

        Chance limit = Asymptotic(extremes);
        double depth = Math.Max(-2 * limit.Log, 4);
        double kurtosis = bridge.Tested.Cloud().Kurtosis;
        double steps = 1.2 * Math.Sqrt(depth * Math.Max(kurtosis, 1) / model.Size);
        double shape = depth * ((Math.Min(depth, 100) * kurtosis / 12) + model.Width) / model.Size;
        return new(limit, steps + shape);
    }

    public override Significance Simulate(Extremes extremes, MonteCarloOptions settings, Checkpoint checkpoint)
    {
        (Func<Chain> chains, double bound) = Prepare();
        return new DeepSimulation(chains, extremes with { High = bound }, settings, checkpoint).Run();
    }

    Significance INullModel.Simulate(Extremes extremes, MonteCarloOptions settings, Checkpoint checkpoint)
    {
        (Func<Chain> chains, double bound) = Prepare();
        return ChainResampler.Run(chains, extremes with { High = bound }, settings, checkpoint);
    }

    // The knots at which the plane changes.
    private int[] ChooseKnots()
    {
        int[] changes = [.. bridge.Path.Steps().Segments.Skip(1)];
        int most = Math.Clamp(MostScores / bridge.Path.Problem.Count, FewestQuantiles, MostQuantiles);
        if (changes.Length <= most)
        {
            return changes;
        }

        // Near the ends of a tie the planes crowd together, so one is taken from each of some equal stretches of τ.
        int[] One(int stretches) => [.. changes.DistinctBy(knot => Math.Floor(bridge.Path.Knots[knot] * stretches))];
        int count = most;
        while (count < 1 << 24 && One(2 * count).Length <= most)
        {
            count *= 2;
        }

        return One(count);
    }

    private (Func<Chain> Chains, double Bound) Prepare()
    {
        QuantilePath path = bridge.Path;
        double[] ScoresAt(int knot)
        {
            token.ThrowIfCancellationRequested();
            return [.. Enumerable.Range(0, path.Problem.Count).Select(row => path.Score(row, path.Knots[knot]))];
        }

        double[][] scores = Array.ConvertAll(Grid, ScoresAt);
        var functions = new StoredCloud(scores, path.Problem.Counts);
        var raw = RawColumns.Of(model, bridge.Tested, token);
        if (path.IsTied && WithinStrata(scores, raw?.Columns ?? bridge.Tested.Influences) is { } stratified)
        {
            return stratified;
        }

        StoredCloud influences = bridge.Tested.Cloud(raw).Canonical(token);
        var pairing = new CloudPairing(influences, functions, token);
        double scale = Math.Sqrt(influences.Dimension / influences.SumOfSquares);

        // The room that the nuisance takes is judged where the scores vary most.
        double observed = bridge.StatisticAt(Grid, null);
        double share = Math.Min(observed * observed / functions.LargestSquares, 1);
        double permuted = new Crowding(model.Size, model.Width, influences.Dimension).Permuted(share);
        double bound = share > 0 ? observed * Math.Sqrt(permuted / share) : 0;
        int side = bridge.Side * influences.Sign;
        return (() => new CloudChain([pairing], Farthest(scale, side)), Math.Min(bound, bridge.StatisticAt(Grid, raw)));
    }

    // The same where the rows' centred scores vary with the nuisance. Null if they do not.
    private (Func<Chain> Chains, double Bound)? WithinStrata(double[][] scores, double[][] influences)
    {
        QuantileProblem problem = bridge.Path.Problem.Source;
        var squares = new double[problem.Count];
        Array.ForEach(scores, column => Vectors.AddProducts(column, column, squares));
        if (ScoreStrata.Of(model, problem.Expand(squares), token) is not ScoreStrata strata)
        {
            return null;
        }

        (StoredCloud First, StoredCloud Second)[] clouds = strata.Clouds(influences, Array.ConvertAll(scores, problem.Expand));
        if (clouds.Length == 0)
        {
            return null;
        }

        CloudPairing[] pairings = Array.ConvertAll(clouds, own => new CloudPairing(own.First.Sorted(1, token), own.Second, token));
        return (() => new CloudChain(pairings, Farthest(1, bridge.Side)), Farthest(1, bridge.Side)(strata.Observed(clouds)));
    }

    private ArrangementStatistic Farthest(double scale, int side)
    {
        var squares = new double[Grid.Length];
        return sums =>
        {
            Array.Clear(squares);
            for (int start = 0; side == 0 && start < sums.Length; start += squares.Length)
            {
                Vectors.AddProducts(sums.Slice(start, squares.Length), sums.Slice(start, squares.Length), squares);
            }

            double farthest = 0;
            for (int k = 0; k < squares.Length; k++)
            {
                farthest = double.MaxNative(farthest, side == 0 ? squares[k] : side * sums[k]);
            }

            return scale * (side == 0 ? Math.Sqrt(farthest) : farthest);
        };
    }
}
