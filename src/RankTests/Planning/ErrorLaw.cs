using MathNet.Numerics.Distributions;

namespace RankTests;

/// <summary>A continuous distribution, integrated from its density. MathNet's have no upper tails, and most have no quantiles.</summary>
/// <remarks>
/// Each side of a centre is cut into octaves, which double in width toward an infinite end and halve toward a finite one.
/// So a heavy tail or a pole shows as a geometric series, which is summed, or is seen to diverge.
/// </remarks>
internal sealed class ErrorLaw
{
    private readonly Func<double, double> density;
    private readonly string parameter;
    private readonly CancellationToken token;
    private readonly double[] octaves;
    private readonly List<double> ends = [];
    private readonly double[] below;
    private readonly double[] above;
    private double? deviation;

    private ErrorLaw(Func<double, double> density, IEnumerable<double> cuts, string parameter, CancellationToken token)
    {
        this.density = density;
        this.parameter = parameter;
        this.token = token;
        octaves = [.. cuts.Where(double.IsFinite).Distinct().Order()];
        ends.AddRange(octaves.Take(1));
        var masses = new List<double>();
        var sums = new double[Math.Max(octaves.Length - 1, 0)];
        for (int i = 0; i < sums.Length; i++)
        {
            token.ThrowIfCancellationRequested();
            foreach ((double to, double mass) in Quadrature.Panels(Density, octaves[i], octaves[i + 1], 1e-15))
            {
                ends.Add(to);
                masses.Add(mass);
                sums[i] += mass;
            }
        }

        below = new double[masses.Count + 1];
        above = new double[masses.Count + 1];
        (below[0], above[^1]) = sums.Length > 3 ? (Remainder(sums[0], sums[1]), Remainder(sums[^1], sums[^2])) : (double.NaN, 0);
        for (int i = 0; i < masses.Count; i++)
        {
            below[i + 1] = below[i] + masses[i];
            above[^(i + 2)] = above[^(i + 1)] + masses[^(i + 1)];
        }

        if (!(Math.Abs(below[^1] + above[^1] - 1) < 1e-6))
        {
            throw new ArgumentException(
                FormattableString.Invariant($"The integral of {parameter} comes to {below[^1] + above[^1]:g6}, not 1. ") +
                "Check its constant, that it does not overflow, and that it has no narrow peak far from 0 and from its limits.",
                parameter);
        }

        // Where the density has a gap in the middle, so has the median.
        Median = Selection.Midpoint(Quantile(0.5 - 1e-6), Quantile(0.5 + 1e-6));
        double peak = ends.Concat(ends.Zip(ends.Skip(1), Selection.Midpoint)).MaxBy(Density);
        if (peak > octaves[1] && peak < octaves[^2] && Density(peak) * (Quantile(0.99) - Quantile(0.01)) > 1e9)
        {
            throw new ArgumentException($"{parameter} has a pole inside its limits, which cannot be integrated.", parameter);
        }
    }

    public double Median { get; }

    /// <summary>Whether the density stays away from 0 at one of its ends, as the uniform and exponential ones do.</summary>
    public bool EndsAbruptly => Density(octaves[0]) > 0.99 * Density(octaves[1]) || Density(octaves[^1]) > 0.99 * Density(octaves[^2]);

    /// <summary>The standard deviation, which may be infinite.</summary>
    public double Deviation => deviation ??= Math.Sqrt(Mean(x => Math.Pow(x - Median, 2)) is double second && double.IsFinite(second)
        ? second - Math.Pow(Mean(x => Math.Max(x - Median, 0)) - Mean(x => Math.Max(Median - x, 0)), 2)
        : double.PositiveInfinity);

    public static ErrorLaw Of(IContinuousDistribution errors, CancellationToken token) => Of(errors, nameof(errors), token);

    public static ErrorLaw Of(IContinuousDistribution distribution, string parameter, CancellationToken token)
    {
        var law = new SoundDistribution(distribution, parameter);
        double centre = law.Quantile(0.5);
        double scale = law.Quantile(0.75) - law.Quantile(0.25);
        return new(law.Density, [.. Side(centre, scale, law.Minimum), .. Side(centre, scale, law.Maximum)], parameter, token);
    }

    /// <summary>That of the logarithm. Values below 0 may have a chance of up to 1e-7, as those of a normal law far from 0 do.</summary>
    public static ErrorLaw OfLogarithms(IContinuousDistribution distribution, string parameter, CancellationToken token)
    {
        var law = new SoundDistribution(distribution, parameter);
        if (law.Cumulative(0) > 1e-7)
        {
            throw new ArgumentException(
                $"{parameter} takes negative values, so a ratio has no meaning. Use an absolute margin.",
                parameter);
        }

        double centre = Math.Log(law.Quantile(0.5));
        double scale = Math.Log(law.Quantile(0.75) / law.Quantile(0.25));
        double[] cuts = [.. Side(centre, scale, Math.Log(Math.Max(0, law.Minimum))), .. Side(centre, scale, Math.Log(law.Maximum))];
        return new(log => Math.Abs(log) < 700 ? law.Density(Math.Exp(log)) * Math.Exp(log) : 0, cuts, parameter, token);
    }

    public static ErrorLaw Of(Func<double, double> density, double lower, double upper, CancellationToken token)
    {
        ArgumentNullException.ThrowIfNull(density);
        if (!(lower < upper))
        {
            throw new ArgumentException("lower must be less than upper.", nameof(lower));
        }

        // A density that drops to 0 within its limits really ends there, and the octaves must close in on that place.
        ErrorLaw rough = Within(density, lower, upper, token);
        double Limit(double given, double share, double outer)
        {
            double edge = Doubles.Last(rough.Quantile(share), outer, x => rough.Density(x) > 0);
            return rough.Density(outer) == 0 && rough.Density(edge) > 1e-100 * rough.Density(rough.Quantile(share)) ? edge : given;
        }

        return Within(density, Limit(lower, 1e-6, rough.ends[0]), Limit(upper, 1 - 1e-6, rough.ends[^1]), token);
    }

    public double Density(double x) => density(x) switch
    {
        < 0 => throw new ArgumentException(FormattableString.Invariant($"The value of {parameter} at {x} is negative."), parameter),
        double.NaN => 0,
        double value => value,
    };

    /// <summary>P(X ≤ x).</summary>
    public double Below(double x)
    {
        int panel = PanelOf(x);
        return panel < 0 ? 0 : x >= ends[^1] ? 1 : below[panel] + Quadrature.Panel(Density, ends[panel], x);
    }

    /// <summary>P(X ≥ x).</summary>
    public double Above(double x)
    {
        int panel = PanelOf(x);
        return panel < 0 ? 1 : x >= ends[^1] ? 0 : above[panel + 1] + Quadrature.Panel(Density, x, ends[panel + 1]);
    }

    public double Quantile(double share) => Doubles.Last(ends[0], ends[^1], x => share <= 0.5 ? Below(x) <= share : Above(x) >= 1 - share);

    /// <summary>The quantiles less the median at the middles of so many equal shares, to about a ten-thousandth of a share.</summary>
    public double[] CentredQuantiles(int count)
    {
        var quantiles = new double[count];
        for (int i = 0, panel = 0; i < count; i++)
        {
            token.ThrowIfCancellationRequested();
            double share = (i + 0.5) / count;
            while (panel < ends.Count - 2 && below[panel + 1] < share)
            {
                panel++;
            }

            // Newton's method, from the quantile before if that lies in this panel.
            double x = Math.Max(ends[panel], i > 0 ? quantiles[i - 1] : ends[0]);
            for (int round = 0; round < 3; round++)
            {
                x = Math.Clamp(x + ((share - Below(x)) / Math.Max(Density(x), 1e-300)), ends[panel], ends[panel + 1]);
            }

            quantiles[i] = Math.Abs(Below(x) - share) < 1e-4 / count ? x : Quantile(share);
        }

        return Array.ConvertAll(quantiles, quantile => quantile - Median);
    }

    /// <summary>E g(X), for a g that is never negative. It may be infinite.</summary>
    public double Mean(Func<double, double> g)
    {
        double Weighted(double x) => Density(x) is > 0 and double height ? height * g(x) : 0;
        double[] rough = [.. ends.Zip(ends.Skip(1), (from, to) => Quadrature.Panel(Weighted, from, to))];
        double tolerance = 1e-13 * rough.Sum();
        var sums = new double[octaves.Length - 1];
        for (int i = 0, octave = 0; i < rough.Length; i++)
        {
            token.ThrowIfCancellationRequested();
            octave += ends[i] >= octaves[octave + 1] ? 1 : 0;
            sums[octave] += rough[i] > tolerance
                ? Quadrature.Panels(Weighted, ends[i], ends[i + 1], tolerance).Sum(panel => panel.Integral)
                : rough[i];
        }

        double Rest(double last, double before) => last > tolerance ? Remainder(last, before) : 0;
        return sums.Sum() + Rest(sums[0], sums[1]) + Rest(sums[^1], sums[^2]);
    }

    private static ErrorLaw Within(Func<double, double> density, double lower, double upper, CancellationToken token)
    {
        double Inside(double end, int way) => end + (way * Math.Max(1, Math.Abs(end) / 1024));
        double centre = (double.IsFinite(lower), double.IsFinite(upper)) switch
        {
            (true, true) => Selection.Midpoint(lower, upper),
            (true, false) => Math.Max(0, Inside(lower, 1)),
            (false, true) => Math.Min(0, Inside(upper, -1)),
            _ => 0,
        };
        return new(density, [.. Side(centre, 1, lower), .. Side(centre, 1, upper)], nameof(density), token);
    }

    // The cuts from a centre toward one end. Near a finite end they stop while the doubles still resolve an octave well.
    private static IEnumerable<double> Side(double centre, double scale, double end)
    {
        double reach = Math.Abs(end - centre);
        int way = end > centre ? 1 : -1;
        IEnumerable<double> outward = Enumerable.Range(-30, 100).Select(power => Math.ScaleB(Math.Min(scale, reach), power));
        IEnumerable<double> inward = Enumerable.Range(1, double.IsFinite(end) ? 100 : 0).Select(power => Math.ScaleB(reach, -power));
        return
        [
            centre,
            .. outward.Where(step => step < reach / 2).Select(step => centre + (way * step)),
            .. inward.Where(step => step > Math.ScaleB(Math.Abs(end), -32)).Select(step => end - (way * step)),
        ];
    }

    // What a geometric series has after these two terms. One that hardly falls is taken to diverge.
    private static double Remainder(double last, double before) =>
        last == 0 ? 0 : last < 0.97 * before ? last * last / (before - last) : double.PositiveInfinity;

    private int PanelOf(double x) => ends.BinarySearch(x) is int found && found >= 0 ? found : ~found - 1;
}
