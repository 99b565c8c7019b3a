using System.Numerics;

namespace RankTests.Exact;

/// <summary>
/// Finds a tilt's Q from the joint characteristic function of K and Y, φ(α, β) = Π (1 − p + p exp(i(α step + β score)))^count.
/// </summary>
/// <remarks>
/// With ties, φ can have peaks anywhere. All are found, because |φ|² ≤ (1 − 2 (V − Re(exp(iα) W(β)))/n)ⁿ for n tosses, by the
/// inequality of the means. V is the sum of the coins' variances and W(β) = Σ variance × exp(iβ position). W cannot change faster than
/// a known rate, so the search strides over the stretches where it is small, and where it is large its angle says which α matter.
/// </remarks>
internal sealed class TiedInversion
{
    public const double NanosecondsPerRoot = 5;

    // Above this count, a power by repeated squaring would magnify rounding too much.
    private const int LargeCount = 2048;

    private readonly Tilt tilt;
    private readonly Region region;
    private readonly Coin[] coins;
    private readonly Coin[] large;
    private readonly Window window;
    private readonly int alphas;
    private readonly UnitRoots roots;

    // Every point that is left out has |φ| below this.
    private readonly double negligible;

    // The frequencies b that matter, each with its run of the frequencies a, where α = 2πa / alphas.
    private readonly List<(long B, int FirstA, int Count)> runs = [];

    /// <summary>Each of the four things left out changes Q by at most the allowance: coins, K's tails, Y's tails and frequencies.</summary>
    public TiedInversion(Tilt tilt, Region region, double allowance)
    {
        this.tilt = tilt;
        this.region = region;
        coins = [.. tilt.Active(allowance).OrderByDescending(coin => coin.Variance)];
        large = [.. coins.Where(coin => coin.Count > LargeCount)];
        Window Holding(long start, Func<Coin, long> gain) => Window.Holding(
            t => (t * start) + coins.Sum(coin => coin.Cumulant(t * gain(coin))),
            -start - coins.Sum(coin => coin.Count * Math.Min(0, gain(coin))),
            start + coins.Sum(coin => coin.Count * Math.Max(0, gain(coin))),
            allowance);

        // Only K = 0 is wanted, so its period need only push the other multiples out of the window.
        Window sizes = Holding(tilt.Start.K, coin => coin.Step);
        alphas = (int)Math.Max(sizes.Below, sizes.Above) + 1;
        window = Holding(tilt.Start.Y, coin => coin.Score);
        roots = new(window.Length);
        negligible = allowance / window.TotalWeight(region);
    }

    /// <summary>Finds the points that matter. Returns false as soon as the search, or the whole work, would pass its limit.</summary>
    public bool TryPlan(double searchLimit, double workLimit, CancellationToken token)
    {
        double total = coins.Sum(coin => coin.Variance);
        double tosses = coins.Sum(coin => (double)coin.Count);
        double needed = total - (tosses > 0 ? tosses / 2 * Logarithms.OneLessExp(-2 * Math.Log(negligible) / tosses) : 0);
        double fastest = coins.Sum(coin => coin.Variance * Math.Abs(coin.Position)) * 2 * Math.PI / window.Length;
        double perRun = 100 + (coins.Length * NanosecondsPerRoot);
        double perVector = coins.Sum(coin => coin.Count > LargeCount ? 400 : 2 + (2 * Math.Log2(coin.Count)));
        double search = 0;
        double work = 0;
        for (long b = 0; b <= window.Half; b++)
        {
            token.ThrowIfCancellationRequested();
            Complex w = needed > 0 ? W(b) : 0;
            double height = tilt.Coins[0].Step == 0 ? w.Real : w.Magnitude;
            search += needed > 0 ? perRun - 80 : 10;
            if (height < needed)
            {
                b += (long)Math.Min((needed - height) / fastest, window.Half);
            }
            else if (Run(b, w, needed) is { Count: > 0 } run)
            {
                runs.Add(run);
                work += perRun + (perVector * VectorsFor(run.Count));
            }

            if (search > searchLimit || search + work > workLimit)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Q, and an estimate of its rounding error.</summary>
    public (double Q, double Rounding) Sum(Checkpoint checkpoint)
    {
        // Each root at its own place and one period on, so that a run never wraps.
        Complex[] turns = [.. Enumerable.Range(0, (2 * alphas) + Vector<double>.Count).Select(a => UnitRoots.Power(-(a % alphas), alphas))];
        double[] cos = [.. turns.Select(turn => turn.Real)];
        double[] sin = [.. turns.Select(turn => turn.Imaginary)];
        var circle = new ComplexLanes[VectorsFor(alphas)];
        var products = new ComplexLanes[circle.Length];
        double q = 0;
        double size = 0;
        for (int r = 0; r < runs.Count; r++)
        {
            (long b, int first, int count) = runs[r];
            for (int v = 0, a = first; v < VectorsFor(count); v++, a += Vector<double>.Count)
            {
                circle[v] = new(new(cos, a), new(sin, a));
                products[v] = Complex.One;
            }

            if (Multiply(b, circle.AsSpan(0, VectorsFor(count)), products))
            {
                Complex weight = window.Weight(b, tilt.Theta, region) * Root(b, tilt.Start.Y % window.Length) / alphas;
                for (int k = 0; k < count; k++)
                {
                    (int v, int lane) = Math.DivRem(k, Vector<double>.Count);
                    Complex start = turns[(((first + k) * tilt.Start.K % alphas) + alphas) % alphas];
                    Complex term = new Complex(products[v].Re[lane], products[v].Im[lane]) * LargeCoins(first + k, b) * start * weight;
                    q += term.Real;
                    size += Math.Abs(term.Real) + Math.Abs(term.Imaginary);
                }
            }

            checkpoint.Reach(r + 1, runs.Count);
        }

        // A power multiplies the error of its base, and the coins' errors add up like a random walk.
        double steps = coins.Sum(coin => coin.Count > LargeCount ? 64.0 * coin.Count : (double)coin.Count * coin.Count);
        return (q, size * 2e-16 * (20 + Math.Sqrt(steps)));
    }

    private static int VectorsFor(int count) => ((count - 1) / Vector<double>.Count) + 1;

    // exp(iβk) for the frequency b.
    private Complex Root(long b, long k)
    {
        long residue = (Math.Abs(k) >> 22 == 0 && b >> 40 == 0) ? b * k % window.Length : (long)((Int128)b * k % window.Length);
        return roots[residue > 0 ? window.Length - residue : -residue];
    }

    private Complex W(long b)
    {
        Complex w = 0;
        foreach (Coin coin in coins)
        {
            w += coin.Variance * Root(b, coin.Position);
        }

        return w;
    }

    // The α with |W| cos(α + arg W) above what is needed.
    private (long B, int FirstA, int Count) Run(long b, Complex w, double needed)
    {
        if (needed <= 0 || alphas == 1)
        {
            return (b, 0, alphas);
        }

        double reach = Math.Acos(Math.Min(1, needed / w.Magnitude));
        int first = (int)Math.Ceiling((-w.Phase - reach) * alphas / (2 * Math.PI));
        int last = (int)Math.Floor((-w.Phase + reach) * alphas / (2 * Math.PI));
        return (b, (first + alphas) % alphas, last - first + 1);
    }

    // Multiplies in the coins of ordinary size. No factor exceeds 1, so it can return false once all the products are negligible.
    private bool Multiply(long b, ReadOnlySpan<ComplexLanes> circle, Span<ComplexLanes> products)
    {
        var floor = new Vector<double>(negligible * negligible);
        foreach (Coin coin in coins)
        {
            if (coin.Count > LargeCount)
            {
                continue;
            }

            ComplexLanes heads = coin.P * Root(b, coin.Score);
            ComplexLanes tails = (Complex)(1 - coin.P);
            Vector<double> largest = Vector<double>.Zero;
            for (int v = 0; v < circle.Length; v++)
            {
                ComplexLanes factor = tails + (heads * new ComplexLanes(circle[v].Re, circle[v].Im * coin.Step));
                ComplexLanes product = products[v];
                for (int power = coin.Count; power > 1; power >>= 1)
                {
                    product = (power & 1) == 1 ? product * factor : product;
                    factor *= factor;
                }

                products[v] = product *= factor;
                largest = Vector.MaxNative(largest, (product.Re * product.Re) + (product.Im * product.Im));
            }

            if (Vector.LessThanAll(largest, floor))
            {
                return false;
            }
        }

        return true;
    }

    // The other coins, through their logarithms, with each angle reduced in whole numbers.
    private Complex LargeCoins(int a, long b)
    {
        Complex log = 0;
        Int128 period = (Int128)window.Length * alphas;
        foreach (Coin coin in large)
        {
            Int128 turn = (((Int128)a * coin.Step * window.Length) + ((Int128)b * coin.Score * alphas)) % period;
            turn += 2 * turn > period ? -period : 2 * turn < -period ? period : 0;
            (double sin, double cos) = double.SinCosPi((double)turn / (double)period);
            double logSize = Logarithms.OfOnePlus(-Math.Min(1 - 1e-16, 4 * coin.P * (1 - coin.P) * sin * sin)) / 2;
            log += coin.Count * new Complex(logSize, Math.Atan2(2 * coin.P * sin * cos, 1 - (2 * coin.P * sin * sin)));
        }

        return large.Length == 0 ? 1 : Complex.Exp(log);
    }
}
