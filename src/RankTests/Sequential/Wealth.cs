using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace RankTests;

/// <summary>What a gambler has who started with 1, spread over bets of several sizes on a run of gains.</summary>
/// <remarks>
/// A bet of size λ multiplies its money by 1 + λ × gain. If the gains have mean 0 given the past, the wealth ever reaches 1/α with a
/// chance of at most α (Ville's inequality). If they have means μ, the same holds with each bet's money times exp(−λ Σμ), since
/// 1 + λμ ≤ exp(λμ). The sums Σμ at which that stays below 1/α are a confidence sequence.
/// </remarks>
internal sealed class Wealth
{
    /// <summary>The bets on a rise, from the boldest down by halves, and then those on a fall. Saved states depend on it.</summary>
    public const int Bets = 32;

    // Over so many rounds, no bet's money changes by more than a double can hold.
    private const int RoundsUnsettled = 64;

    private readonly double[] sizes = new double[Bets];
    private readonly double[] logStakes = new double[Bets];

    // A bet's money is its stake × exp(log) × growth, which is exp(unit) × weight × growth.
    private readonly double[] logs = new double[Bets];
    private readonly double[] growth = [.. Enumerable.Repeat(1.0, Bets)];
    private readonly double[] weights = new double[Bets];
    private double unit;
    private double settledLogPeak;
    private double peak;

    /// <param name="largestGain">No gain or loss is larger.</param>
    /// <param name="alternative">The direction to bet on.</param>
    public Wealth(double largestGain, Alternative alternative)
    {
        // Bold bets pay soon if they pay at all, so they get more of the money.
        const int Sizes = Bets / 2;
        double total = Enumerable.Range(0, Sizes).Sum(step => 1.0 / (step + 3)) * (alternative == Alternative.TwoSided ? 2 : 1);
        for (int bet = 0; bet < Bets; bet++)
        {
            int step = bet % Sizes;
            bool isOnRise = bet < Sizes;
            bool isPlaced = alternative != (isOnRise ? Alternative.Less : Alternative.Greater);
            sizes[bet] = Math.ScaleB((isOnRise ? 0.9 : -0.9) / largestGain, -step);
            logStakes[bet] = isPlaced ? -Math.Log((step + 3) * total) : double.NegativeInfinity;
        }

        Weigh();
    }

    public long Rounds { get; private set; }

    /// <summary>The logarithm of the greatest wealth so far.</summary>
    public double LogPeak => Math.Max(settledLogPeak, unit + Math.Log(peak));

    public IReadOnlyList<double> Logs => logs;

    public IReadOnlyList<double> Growth => growth;

    public void Play(double gain)
    {
        ReadOnlySpan<Vector256<double>> size = MemoryMarshal.Cast<double, Vector256<double>>(sizes.AsSpan());
        ReadOnlySpan<Vector256<double>> weight = MemoryMarshal.Cast<double, Vector256<double>>(weights.AsSpan());
        Span<Vector256<double>> grown = MemoryMarshal.Cast<double, Vector256<double>>(growth.AsSpan());
        Vector256<double> money = default;
        for (int i = 0; i < grown.Length; i++)
        {
            grown[i] *= Vector256<double>.One + (size[i] * gain);
            money += weight[i] * grown[i];
        }

        // A gain of 0 changes nothing, and must not make a peak out of the rounding of the stakes.
        peak = gain == 0 ? peak : Math.Max(peak, money[0] + money[1] + money[2] + money[3]);
        if (++Rounds % RoundsUnsettled == 0)
        {
            Settle();
        }
    }

    /// <summary>The logarithm of the wealth now, if the gains' means add up to a total.</summary>
    public double LogAt(double totalMean) => LogAt(totalMean, LogMoney());

    /// <summary>The totals of the gains' means, within a reach of 0, at which the wealth is below a limit.</summary>
    public (double Lower, double Upper) Plausible(double reach, double logLimit)
    {
        // The logarithm of the wealth is convex, so Newton's method closes in on each end from the outside.
        double[] money = LogMoney();
        double End(int side)
        {
            double total = side * reach;
            for (int round = 0; round < 100; round++)
            {
                double log = LogAt(total, money);
                double slope = -Enumerable.Range(0, Bets).Sum(bet => sizes[bet] * Math.Exp(money[bet] - (sizes[bet] * total) - log));
                if (log <= logLimit + 1e-10 || side * slope <= 0)
                {
                    break;
                }

                total -= (log - logLimit) / slope;
            }

            return Math.Clamp(total, -reach, reach);
        }

        return (End(-1), End(1));
    }

    public void Restore(long rounds, IEnumerable<double> savedLogs, IEnumerable<double> savedGrowth, double logPeak)
    {
        Rounds = rounds;
        savedLogs.ToArray().CopyTo(logs, 0);
        savedGrowth.ToArray().CopyTo(growth, 0);
        settledLogPeak = logPeak;
        Weigh();
    }

    private double[] LogMoney() => [.. Enumerable.Range(0, Bets).Select(bet => logStakes[bet] + logs[bet] + Math.Log(growth[bet]))];

    private double LogAt(double totalMean, double[] logMoney)
    {
        var sum = new LogSum();
        for (int bet = 0; bet < Bets; bet++)
        {
            sum.Add(logMoney[bet] - (sizes[bet] * totalMean));
        }

        return sum.Log;
    }

    private void Settle()
    {
        settledLogPeak = LogPeak;
        for (int bet = 0; bet < Bets; bet++)
        {
            logs[bet] += Math.Log(growth[bet]);
            growth[bet] = 1;
        }

        Weigh();
    }

    // A bet that is far behind cannot catch up before it is weighed again, and would only make slow subnormal numbers.
    private void Weigh()
    {
        peak = 0;
        unit = double.NegativeInfinity;
        for (int bet = 0; bet < Bets; bet++)
        {
            unit = Math.Max(unit, logStakes[bet] + logs[bet]);
        }

        for (int bet = 0; bet < Bets; bet++)
        {
            double behind = unit - logStakes[bet] - logs[bet];
            weights[bet] = behind < 300 ? Math.Exp(-behind) : 0;
        }
    }
}
