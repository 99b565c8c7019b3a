using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>The power of any test for any data, by seeded simulation. Under the null hypothesis it is the test's true level.</summary>
public static class SimulatedPower
{
    /// <summary>Runs a study many times, and counts the rejections.</summary>
    /// <param name="study">
    /// Draws data from the generator that it is given, and tests them. That generator gives the same numbers in every version of .NET,
    /// and serves one run at a time.
    /// </param>
    /// <param name="options">The settings; null for 10,000 runs at 0.05.</param>
    /// <param name="cancellationToken">Cancels the work between runs.</param>
    /// <returns>The power and its standard error.</returns>
    /// <exception cref="ArgumentException">A setting is invalid, or the study gives no p-value from 0 to 1.</exception>
    [OverloadResolutionPriority(1)]
    public static SimulatedPowerResult Of(
        Func<Random, TestResult> study,
        SimulatedPowerOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(study);
        return Of(random => study(random)?.PValue ?? double.NaN, options, cancellationToken);
    }

    /// <summary>The same for a study that gives a p-value, such as that of a test from elsewhere.</summary>
    /// <inheritdoc cref="Of(Func{Random, TestResult}, SimulatedPowerOptions, CancellationToken)"/>
    public static SimulatedPowerResult Of(
        Func<Random, double> study,
        SimulatedPowerOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        ArgumentNullException.ThrowIfNull(study);
        int runs = options.Runs ?? 10_000;
        var settings =
            new MonteCarloOptions { Resamples = runs, Seed = options.Seed, MaxDegreeOfParallelism = options.MaxDegreeOfParallelism };
        var rejecting = new Extremes(options.Alpha, double.PositiveInfinity);
        double power = Simulation.Count(() => new Studies(study), rejecting, settings, new(options.Progress, cancellationToken))
            .Lows / (double)runs;
        options.Progress?.Report(1);
        return new() { Power = power, StandardError = Math.Sqrt(power * (1 - power) / runs), Runs = runs, Seed = options.Seed };
    }

    /// <summary>The same for a study that makes its own decision, and gives true when it rejects.</summary>
    /// <inheritdoc cref="Of(Func{Random, TestResult}, SimulatedPowerOptions, CancellationToken)"/>
    public static SimulatedPowerResult Of(
        Func<Random, bool> study,
        SimulatedPowerOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(study);
        return Of(random => study(random) ? 0.0 : 1.0, options, cancellationToken);
    }

    private sealed class Studies(Func<Random, double> study) : Resampler([])
    {
        private readonly StreamRandom generator = new();

        public override int Work => 4096;

        public override double Draw(ref RandomStream random, CancellationToken token)
        {
            token.ThrowIfCancellationRequested();
            generator.Start(new((long)random.NextBits(), stream: 0));
            return Checked(study(generator), nameof(study));
        }

        private static double Checked(double p, string parameter) =>
            p is >= 0 and <= 1 ? p : throw new ArgumentException("study gave a p-value that is not from 0 to 1.", parameter);
    }
}
