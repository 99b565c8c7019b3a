namespace RankTests;

/// <summary>
/// A draw under the tilt exp(θT). Each score a then goes its own way, to a sample with odds exp(λ + θ × weight × a),
/// and the λ are those that make the samples' expected sizes their true ones.
/// </summary>
/// <remarks>
/// The largest of the two samples and the rest is the reference, with odds 1. The other two are A and B, and B may be empty.
/// </remarks>
internal sealed class TiltedDraw
{
    // θ × leverage × the width of a bin. Below this, Gauss's rule is right to about 1e-7 for each score that is in play.
    private const double FineBin = 0.2;

    private readonly Urn urn;
    private readonly Draw.Sample a;
    private readonly Draw.Sample b;
    private readonly double shareOfReference;

    // The places of the first and second samples among the reference, A and B.
    private readonly (int First, int Second) places;

    private Bin[] bins = [];
    private double theta;
    private (double A, double B) lambda;
    private (double A, double B) drift;
    private (double A, double B) missing;
    private double determinant;

    public TiltedDraw(Draw draw)
    {
        Draw = draw;
        urn = draw.Urn;
        Span<Draw.Sample> rows = [draw.First, draw.Second, new(draw.Rest, 0)];
        Span<int> order = [0, 1, 2];
        Span<long> keys = [-rows[0].Size, -rows[1].Size, -rows[2].Size];
        keys.Sort(order);
        Draw.Sample reference = rows[order[0]];
        a = rows[order[1]] with { Weight = rows[order[1]].Weight - reference.Weight };
        b = rows[order[2]] with { Weight = rows[order[2]].Weight - reference.Weight };
        places = (order.IndexOf(0), order.IndexOf(1));
        shareOfReference = (double)reference.Size / urn.Total;
        lambda = Untilted;
    }

    public Draw Draw { get; }

    /// <summary>How far the tilt moves the mean of one copy's sum.</summary>
    public double Shift { get; private set; }

    /// <summary>The tilted variance of that sum, given the sizes.</summary>
    public double Variance { get; private set; }

    /// <summary>How many points have been visited.</summary>
    public long Work { get; private set; }

    public int Resolution { get; private set; } = 2;

    public bool HasB => b.Size > 0;

    /// <summary>The weights of A and of B, less that of the reference. That of an empty B means nothing.</summary>
    public (double A, double B) Weights => (a.Weight, b.Weight);

    /// <summary>The logarithm of the determinant of the sizes' covariance, less its value without a tilt.</summary>
    public double LogDeterminant =>
        Math.Log(determinant / (a.Size * shareOfReference * (b.Size > 0 ? b.Size : 1)));

    /// <summary>
    /// The chance that the sizes come out right is taken from Stirling's formula, with and without the tilt. About how far the two
    /// errors fail to cancel.
    /// </summary>
    public double StirlingError =>
        Math.Abs(Logarithms.OneLessExp(LogDeterminant)) / (12 * shareOfReference * (b.Size > 0 ? b.Size : a.Size));

    private (double A, double B) Untilted
    {
        get
        {
            double reference = urn.Total - a.Size - b.Size;
            return (Math.Log(a.Size / reference), b.Size > 0 ? Math.Log(b.Size / reference) : 0);
        }
    }

    /// <summary>Moves to a tilt by Newton's method. Returns false unless the sizes then come out right.</summary>
    public bool TiltTo(double target)
    {
        while (Resolution < urn.Levels && Math.Abs(target) * Draw.Leverage * urn.Range > FineBin * Resolution)
        {
            Resolution *= 4;
        }

        bins = urn.Bins(Resolution);
        lambda = (lambda.A + (drift.A * (target - theta)), lambda.B + (drift.B * (target - theta)));
        theta = target;
        for (int round = 0; round < 60; round++)
        {
            (double stepA, double stepB) = NewtonStep();
            if ((stepA * missing.A) + (stepB * missing.B) is >= 0 and < 1e-11)
            {
                return Variance > 0;
            }

            double size = Math.Max(Math.Abs(stepA), Math.Abs(stepB));
            if (!double.IsFinite(size))
            {
                return false;
            }

            double damping = Math.Min(1, 2 / size);
            lambda = (lambda.A + (damping * stepA), lambda.B + (damping * stepB));
        }

        return false;
    }

    /// <summary>The chances that a score goes to the reference, to A and to B.</summary>
    public (double Reference, double A, double B) Chances(double score)
    {
        double off = theta * (score - urn.Mean);
        double oddsA = Math.Exp(Math.Min(600, lambda.A + (a.Weight * off)));
        double oddsB = b.Size > 0 ? Math.Exp(Math.Min(600, lambda.B + (b.Weight * off))) : 0;
        double reference = 1 / (1 + oddsA + oddsB);
        return (reference, oddsA * reference, oddsB * reference);
    }

    /// <summary>The mean and variance of the number that the first or second sample takes from a part of the urn.</summary>
    public (double Mean, double Variance) Taken(Urn part, bool first)
    {
        int place = first ? places.First : places.Second;
        double mean = 0;
        double variance = 0;
        foreach (Bin bin in part.Bins(Resolution))
        {
            Add(bin.Low, bin.LowCount);
            Add(bin.High, bin.HighCount);
        }

        return (mean, variance);

        void Add(double score, double count)
        {
            (double toReference, double toA, double toB) = Chances(score);
            double chance = place == 0 ? toReference : place == 1 ? toA : toB;
            mean += count * chance;
            variance += count * chance * (1 - chance);
        }
    }

    /// <summary>
    /// The rate: the tilted law's Kullback-Leibler divergence from the null. And the sum of the fourth powers of the jumps
    /// that make up the tilted variance, which tells how few they are.
    /// </summary>
    public (double Rate, double Jumps) Divergence()
    {
        (double nullA, double nullB) = Untilted;
        double rate = ((lambda.A - nullA) * missing.A) + ((lambda.B - nullB) * missing.B);
        double jumps = 0;
        foreach (Bin bin in bins)
        {
            Add(bin.Low, bin.LowCount);
            Add(bin.High, bin.HighCount);
        }

        return (rate, jumps);

        void Add(double score, double count)
        {
            if (count > 0)
            {
                (double toReference, double toA, double toB) = Chances(score);
                double ofB = b.Size > 0 ? Logarithms.Deviance(toB, (double)b.Size / urn.Total) : 0;
                double ofA = Logarithms.Deviance(toA, (double)a.Size / urn.Total);
                rate += count * (Logarithms.Deviance(toReference, shareOfReference) + ofA + ofB);

                double jumpA = (a.Weight * (score - urn.Mean)) + drift.A;
                double jumpB = (b.Weight * (score - urn.Mean)) + drift.B;
                jumps += count * ((toReference * ((toA * Fourth(jumpA)) + (toB * Fourth(jumpB)))) + (toA * toB * Fourth(jumpA - jumpB)));
            }
        }

        static double Fourth(double x) => x * x * x * x;
    }

    /// <summary>
    /// For one sample: what the next term of Edgeworth's series adds to the logarithm of the chance that its size is right.
    /// </summary>
    public double StirlingCorrection()
    {
        double second = 0;
        double third = 0;
        double fourth = 0;
        void Add(double count, double chance)
        {
            double variance = count * chance * (1 - chance);
            second += variance;
            third += variance * (1 - (2 * chance));
            fourth += variance * (1 - (6 * chance * (1 - chance)));
        }

        double Term() => (fourth / (8 * second * second)) - (5 * third * third / (24 * second * second * second));

        Add(urn.Total, (double)a.Size / urn.Total);
        double untilted = Term();
        second = third = fourth = 0;
        foreach (Bin bin in bins)
        {
            Add(bin.LowCount, Chances(bin.Low).A);
            Add(bin.HighCount, Chances(bin.High).A);
        }

        return b.Size > 0 ? 0 : Term() - untilted;
    }

    // Adds up the mean and covariance of the two sizes and the sum, and regresses the sum on the sizes.
    private (double A, double B) NewtonStep()
    {
        double sizeA = 0;
        double sizeB = 0;
        double sum = 0;
        double withA = 0;
        double withB = 0;
        double between = 0;
        double sumA = 0;
        double sumB = 0;
        double squares = 0;
        foreach (Bin bin in bins)
        {
            Add(bin.Low, bin.LowCount);
            Add(bin.High, bin.HighCount);
        }

        Work += 4 + (2 * bins.Length);
        missing = (a.Size - sizeA, b.Size - sizeB);
        determinant = b.Size > 0 ? (withA * withB) + (between * (withA + withB)) : withA;
        (double slopeA, double slopeB) = Solve(sumA, sumB);
        drift = (-slopeA, -slopeB);
        Shift = sum + (slopeA * missing.A) + (slopeB * missing.B);
        Variance = squares - (slopeA * sumA) - (slopeB * sumB);
        return Solve(missing.A, missing.B);

        // The sizes' covariance is [withA + between, −between; −between, withB + between].
        (double, double) Solve(double x, double y) => b.Size > 0
            ? (((withB * x) + (between * (x + y))) / determinant, ((withA * y) + (between * (x + y))) / determinant)
            : (x / withA, 0);

        void Add(double score, double count)
        {
            if (count > 0)
            {
                (double toReference, double toA, double toB) = Chances(score);
                double gainA = a.Weight * (score - urn.Mean);
                double gainB = b.Weight * (score - urn.Mean);
                double pairsA = count * toReference * toA;
                double pairsB = count * toReference * toB;
                double pairs = count * toA * toB;
                sizeA += count * toA;
                sizeB += count * toB;
                sum += count * ((toA * gainA) + (toB * gainB));
                withA += pairsA;
                withB += pairsB;
                between += pairs;
                sumA += (pairsA * gainA) + (pairs * (gainA - gainB));
                sumB += (pairsB * gainB) - (pairs * (gainA - gainB));
                squares += (pairsA * gainA * gainA) + (pairsB * gainB * gainB) + (pairs * (gainA - gainB) * (gainA - gainB));
            }
        }
    }
}
