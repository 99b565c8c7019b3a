using MathNet.Numerics.Distributions;

namespace RankTests;

/// <summary>The chance that the running mean of (Zⱼ + δⱼ)² ever reaches t, for independent standard normal Zⱼ.</summary>
/// <remarks>
/// After m terms the sum falls short of mt by a deficit, and the chance of a later crossing is a smooth function of that.
/// The function is carried back from the last term on a grid. Its error goes as the square of the step, so two grids cancel it.
/// </remarks>
internal static class DriftingSquares
{
    public static double Crossing(double[] drifts, double t, CancellationToken token)
    {
        // A sum with a mean this far above its bound passes it with certainty.
        double energy = 0;
        for (int m = 1; m <= drifts.Length; m++)
        {
            energy += drifts[m - 1] * drifts[m - 1];
            if (Math.Sqrt(energy) > Math.Sqrt(m * t) + 8)
            {
                return 1;
            }
        }

        int cells = Math.Clamp((int)(4 * t), 16, 64);
        return Math.Clamp(((4 * OnGrid(drifts, t, 2 * cells, token)) - OnGrid(drifts, t, cells, token)) / 3, 0, 1);
    }

    private static double OnGrid(double[] drifts, double t, int cellsPerTerm, CancellationToken token)
    {
        double step = t / cellsPerTerm;
        double energy = 0;
        double[] later = [];
        for (int m = drifts.Length - 1; m >= 0; m--)
        {
            // Chernoff's bound at ¼ gives a crossing from a larger deficit a chance below exp(−17).
            energy += drifts[m] * drifts[m];
            var chances = new double[(int)Math.Min(m * cellsPerTerm, ((2 * energy) + 70) / step) + 1];
            var square = new Square(drifts[m], step);
            for (int cell = 0; cell < chances.Length; cell++)
            {
                token.ThrowIfCancellationRequested();
                chances[cell] = square.Crossing(cell + cellsPerTerm, later);
            }

            later = chances;
        }

        return later[0];
    }

    // The law of (Z + δ)², with each cell's mass shared between its two ends so that the mean is kept.
    private sealed class Square
    {
        private readonly double[] tails;
        private readonly double[] upperShares;

        // The weight of each grid point, from the last to the first.
        private readonly double[] reversed;

        public Square(double drift, double step)
        {
            int cells = (int)(Math.Pow(Math.Abs(drift) + 6.5, 2) / step) + 1;
            (double Mass, double Moment)[] beyond =
                [.. Enumerable.Range(0, cells + 1).Select(cell => Beyond(Math.Sqrt(cell * step), drift))];
            tails = [.. beyond.Select(part => part.Mass)];
            upperShares = new double[cells + 1];
            reversed = new double[cells + 1];
            for (int cell = 0; cell < cells; cell++)
            {
                double mass = beyond[cell].Mass - beyond[cell + 1].Mass;
                upperShares[cell + 1] = ((beyond[cell].Moment - beyond[cell + 1].Moment) / step) - (cell * mass);
                reversed[cells - cell] += mass - upperShares[cell + 1];
                reversed[cells - cell - 1] += upperShares[cell + 1];
            }
        }

        /// <summary>The chance that this term uses up so many cells of room, or that later ones use up what it leaves.</summary>
        public double Crossing(int room, double[] later)
        {
            int cells = tails.Length - 1;
            double now = room <= cells ? tails[room] + (upperShares[room] * later.FirstOrDefault()) : 0;
            int first = Math.Max(1, room - cells);
            int last = Math.Min(room, later.Length - 1);
            return now + (first <= last ? Vectors.Dot(later.AsSpan(first..(last + 1)), reversed.AsSpan(cells - room + first)) : 0);
        }

        // P(X ≥ r²) and E[X; X ≥ r²].
        private static (double Mass, double Moment) Beyond(double r, double drift)
        {
            double mass = Normal.CDF(0, 1, drift - r) + Normal.CDF(0, 1, -drift - r);
            double edges = ((r + drift) * Normal.PDF(0, 1, r - drift)) + ((r - drift) * Normal.PDF(0, 1, r + drift));
            return (mass, ((1 + (drift * drift)) * mass) + edges);
        }
    }
}
