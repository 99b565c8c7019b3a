namespace RankTests;

/// <summary>Looks for the least and greatest value of each slope in a confidence region of several.</summary>
/// <remarks>
/// It goes from the estimate towards where an elliptical region would end, and then feels along the edge. Every bound is that of slopes
/// which were found to be in the region, so a ragged region may reach a little further.
/// </remarks>
internal sealed class SlopeBounds
{
    // In strides. Beyond this the responses no longer affect the order of the residuals.
    private const double Far = 1e10;

    private readonly BlockModel model;
    private readonly SubsetSearch search;
    private readonly Func<double[], bool> inside;
    private readonly double[] least;
    private readonly double[] greatest;

    public SlopeBounds(BlockModel model, SubsetSearch search, double[] estimate, Func<double[], bool> inside, CancellationToken token)
    {
        this.model = model;
        this.search = search;
        this.inside = inside;
        least = [.. estimate];
        greatest = [.. estimate];
        Array.ForEach(search.TiedPlanes, slopes => Visit(slopes));
        double[] spreads = search.Spreads(estimate);
        double[][] strides = Strides(token);
        for (int slope = 0; slope < estimate.Length; slope++)
        {
            (int response, int regressor) = Math.DivRem(slope, strides.Length);
            var stride = new double[estimate.Length];
            SmallVector.Add(stride.AsSpan(response * strides.Length, strides.Length), spreads[response], strides[regressor]);
            Explore(estimate, slope, stride, spreads);
            Explore(estimate, slope, Array.ConvertAll(stride, part => -part), spreads);
        }
    }

    /// <summary>Notes that the region goes on for ever in a direction.</summary>
    public void Open(double[] direction)
    {
        foreach ((int slope, double part) in direction.Index())
        {
            least[slope] = part < 0 ? double.NegativeInfinity : least[slope];
            greatest[slope] = part > 0 ? double.PositiveInfinity : greatest[slope];
        }
    }

    public ConfidenceInterval[] Intervals(double level) =>
    [
        .. least.Zip(greatest, (lower, upper) => new ConfidenceInterval
        {
            Lower = double.IsFinite(lower) ? lower : null,
            Upper = double.IsFinite(upper) ? upper : null,
            Level = level,
        }),
    ];

    private static double[] Moved(double[] slopes, double step, double[] direction) =>
        [.. slopes.Zip(direction, (slope, part) => slope + (step * part))];

    // For each regressor, the step of about three standard errors that changes its slope most for what the blocks' means can see of it.
    private double[][] Strides(CancellationToken token)
    {
        int p = model.X.Length;
        Partition blocks = model.Statistic.Blocks;
        double[] BlockSums(double[] column)
        {
            var ofBlocks = new double[blocks.Sizes.Length];
            for (int row = 0; row < column.Length; row++)
            {
                ofBlocks[blocks.BlockOf[row]] += column[row];
            }

            return ofBlocks;
        }

        double[][] sums = Array.ConvertAll(model.Basis.OrthonormalColumns(token)[1..], BlockSums);
        var between = new Cholesky(p);
        CrossProducts.Add(sums, Array.ConvertAll(blocks.Sizes, size => 1.0 / size), between.Matrix, p, token);
        for (int k = 0; k < p; k++)
        {
            between.Matrix[(k * p) + k] += 1e-3 * model.Rows;
        }

        between.Factorise(token);
        double[] Axis(int k) => model.Basis.Slopes([.. Enumerable.Range(0, p + 1).Select(j => j == k ? 1.0 : 0)]);
        double[][] axes = [.. Enumerable.Range(1, p).Select(Axis)];
        return [.. Enumerable.Range(0, p).Select(regressor =>
        {
            double[] gradient = Array.ConvertAll(axes, axis => axis[regressor]);
            double size = SmallVector.Length(gradient);
            gradient = Array.ConvertAll(gradient, part => part / size);
            double[] step = [.. gradient];
            between.Solve(step);
            double length = 3 / Math.Sqrt(SmallVector.Dot(gradient, step));
            return model.Basis.Slopes([0, .. step.Select(part => length * part)]);
        })];
    }

    private void Explore(double[] estimate, int slope, double[] stride, double[] spreads)
    {
        double[]? edge = stride[slope] == 0 ? null : Push(estimate, stride, 1);
        if (edge is null)
        {
            return;
        }

        // Long data have a smooth region, and little time for it.
        double reach = Math.Max((edge[slope] - estimate[slope]) / stride[slope], 0.3);
        int tries = (int)Math.Min(200 * model.Slopes, 1e7 / model.Statistic.Work / model.Slopes);
        for (int attempt = 0; attempt < tries && edge is not null; attempt++)
        {
            double size = Math.ScaleB(reach, -(attempt % 5));
            double[] aside = search.Direction(spreads);
            aside = Moved(aside, -aside[slope] / stride[slope], stride);
            double gain = size * 0.25 * Indexing.Jitter(attempt);
            double[] next = Moved(Moved(edge, 4 * size / Math.Sqrt(model.Rows), aside), gain, stride);
            edge = Visit(next) ? Push(next, stride, size / 8) : edge;
        }
    }

    // Goes on from slopes in the region to its edge. Null if there is none.
    private double[]? Push(double[] from, double[] stride, double step)
    {
        double inner = 0;
        double outer = step;
        while (Visit(Moved(from, outer, stride)))
        {
            if (outer > Far)
            {
                Open(stride);
                return null;
            }

            (inner, outer) = (outer, outer * (outer < 16 ? 2 : 64));
        }

        for (int halving = 0; halving < 9; halving++)
        {
            double middle = (inner + outer) / 2;
            (inner, outer) = Visit(Moved(from, middle, stride)) ? (middle, outer) : (inner, middle);
        }

        return Moved(from, inner, stride);
    }

    private bool Visit(double[] slopes)
    {
        bool isInside = Array.TrueForAll(slopes, double.IsFinite) && inside(slopes);
        for (int slope = 0; isInside && slope < slopes.Length; slope++)
        {
            least[slope] = Math.Min(least[slope], slopes[slope]);
            greatest[slope] = Math.Max(greatest[slope], slopes[slope]);
        }

        return isInside;
    }
}
