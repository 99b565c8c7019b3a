using CsCheck;
using MathNet.Numerics.LinearAlgebra;

namespace RankTests.Tests;

/// <summary>A seeded regression of full rank, from untied to as degenerate as can be.</summary>
internal sealed record Problem(int Seed, int Rows, int Width, string Design, string Response)
{
    public static Gen<Problem> Any(int fewestRows, int mostRows) => Gen
        .Select(
            Gen.Int[0, 1_000_000].Select(seed => seed * 10),
            Gen.Int[fewestRows, mostRows],
            Gen.Int[0, 5],
            Property.OneOf("normal", "one decimal", "five-point", "dummy", "factorial"),
            Property.OneOf("normal", "Cauchy", "one decimal", "Poisson", "binary", "mostly zero", "on a lattice", "exact"),
            (seed, rows, width, design, response) => new Problem(seed, rows, width, design, response))
        .Where(problem => problem.Rows > problem.Width + 2
            && Matrix<double>.Build.DenseOfColumnArrays(problem.WithIntercept()).Rank() > problem.Width);

    public double[][] X() => [.. Enumerable.Range(0, Width).Select(c => Design switch
    {
        "dummy" => [.. new Random(Seed + c + 1).Draw(Rows).Select(z => z > 0.3 ? 1.0 : 0)],
        "factorial" => [.. Enumerable.Range(0, Rows).Select(i => (double)((i >> c) & 1))],
        _ => new Random(Seed + c + 1).Draw(Rows, Design),
    })];

    public double[][] WithIntercept() => [[.. Enumerable.Repeat(1.0, Rows)], .. X()];

    public double[] Y() => Response switch
    {
        "binary" => [.. new Random(Seed).Draw(Rows).Select(z => z > 0 ? 1.0 : 0)],
        "mostly zero" => [.. new Random(Seed).Draw(Rows).Select(z => Math.Max(0, z - 1))],
        "on a lattice" => Plus(new Random(Seed).Draw(Rows, "five-point"), [0, 1, 1, 1, 1, 1]),
        "exact" => Plus(new double[Rows], [0.3, 0.1, -0.7, 2, 0, 1]),
        _ => new Random(Seed).Draw(Rows, Response),
    };

    public double[] Tested() => new Random(Seed + 9).Draw(Rows);

    /// <summary>y + b₀ + X b.</summary>
    public double[] Plus(double[] y, IReadOnlyList<double> b)
    {
        double[][] x = WithIntercept();
        return [.. y.Select((value, i) => value + x.Select((column, c) => b[c] * column[i]).Sum())];
    }

    /// <summary>Σ ρ(y − x′β), the primal objective.</summary>
    public double Loss(IEnumerable<double> beta, double tau) => Plus(Y(), [.. beta.Select(b => -b)]).Sum(r => r * (r < 0 ? tau - 1 : tau));
}
