using System.Runtime.InteropServices;

namespace RankTests;

/// <summary>
/// A lack-of-fit statistic when so many values are in play that the coefficients are normal, but for their fixed sum of squares.
/// </summary>
/// <remarks>
/// A state is standard normal values, as floats: one for each coefficient or, where x ties coarsely, for each cell of the design.
/// The last stands for the sum of squares of all the other directions.
/// A step draws one of them afresh, or turns it part of the way towards a fresh one. The first, which matter most, are chosen oftener.
/// </remarks>
internal sealed class NormalCoefficients(Loadings? cells, int terms, Urn scores, SeriesStatistic statistic, double bound) : Chain
{
    private readonly double[] coefficients = new double[terms];
    private readonly double[] copy = new double[terms];

    // The kurtosis of a cosine times that of the scores, over 24n. Fixing the sum of squares supplies the rest of a coefficient's.
    private readonly double bend = -1.5 * (scores.Kurtosis / scores.Total) / 24;
    private double squares;
    private double ofOthers;

    public override int Size => Last + 1;

    public override int Steps => 20 + (Size * 2 / 3 / (Together * Together));

    public override double StepNanoseconds => (60 * Together) + (terms * (statistic.NanosecondsPerTerm + (cells is null ? 0.7 : 1.2)));

    public override double DrawNanoseconds => StepNanoseconds + (Size * (30 + (cells is null ? 0 : terms / 3)));

    private int Last => cells?.Cells ?? terms;

    // Among many values, one alone changes the statistic too little to be worth computing it.
    private int Together => terms > 48 && Size > 48 ? 3 : 1;

    public override double Draw(Span<int> state, ref RandomStream random)
    {
        Span<float> normals = MemoryMarshal.Cast<int, float>(state);
        foreach (ref float normal in normals)
        {
            normal = (float)random.NextNormal();
        }

        Load(normals);
        return Value();
    }

    public override double Walk(Span<int> state, int sign, double floor, ref RandomStream random)
    {
        Span<float> normals = MemoryMarshal.Cast<int, float>(state);
        Load(normals);
        Span<(int Place, float Before)> changed = stackalloc (int, float)[Together];
        for (int step = 0, steps = Steps; step < steps; step++)
        {
            (double kept, double fresh) = step % 4 == 0 ? (0.96, 0.28) : (0.6, 0.8);
            foreach (ref (int Place, float Before) change in changed)
            {
                bool amongFirst = cells is null && Together == 1 && step % 2 == 0;
                int i = random.NextBelow(8 * Together) == 0 ? Last : random.NextBelow(amongFirst ? Math.Min(Last, 3) : Last);
                change = (i, normals[i]);
                Set(normals, i, (float)((kept * normals[i]) + (fresh * random.NextNormal())));
            }

            for (int undone = sign * Value() > floor ? 0 : changed.Length; undone > 0; undone--)
            {
                Set(normals, changed[undone - 1].Place, changed[undone - 1].Before);
            }
        }

        return sign * Value();
    }

    private void Load(Span<float> normals)
    {
        Array.Clear(coefficients);
        squares = 0;
        ofOthers = Others(normals[Last]);
        for (int i = 0; i < Last; i++)
        {
            squares += (double)normals[i] * normals[i];
            Add(i, Shaped(i, normals[i]));
        }
    }

    private void Set(Span<float> normals, int i, float value)
    {
        double before = normals[i];
        normals[i] = value;
        if (i == Last)
        {
            ofOthers = Others(value);
        }
        else
        {
            squares += (value - before) * (value + before);
            Add(i, Shaped(i, value) - Shaped(i, before));
        }
    }

    // Wilson and Hilferty's χ².
    private double Others(double z)
    {
        double freedom = scores.Total - 1 - Last;
        return freedom > 0 ? freedom * Math.Pow(Math.Max(0, 1 - (2 / (9 * freedom)) + (z * Math.Sqrt(2 / (9 * freedom)))), 3) : 0;
    }

    private void Add(int i, double amount)
    {
        if (cells is null)
        {
            coefficients[i] += amount;
        }
        else
        {
            Vectors.AddScaled(cells.Of(i), amount * Math.Sqrt(2.0 * scores.Total * cells.SizeOf(i)), coefficients);
        }
    }

    private double Shaped(int i, double z) => cells is null ? WithKurtosis(z) : WithSkewness(z, cells.SizeOf(i));

    // Cornish and Fisher's z + c (z³ − 3z), in a form that never turns back.
    private double WithKurtosis(double z) =>
        bend >= 0 ? z * (1 + (bend * ((z * z) - 3))) : z * (1 - (3 * bend)) / Math.Sqrt(1 - (2 * bend * z * z));

    // Wilson and Hilferty's cube, for the mean of so many scores.
    private double WithSkewness(double z, long size)
    {
        double c = Math.Clamp(scores.Skewness / Math.Sqrt(size) / 6, -0.3, 0.3);
        double x = z - c;
        return x * (1 + (c * x) + (c * c * x * x / 3));
    }

    private double Value()
    {
        double scale = Math.Sqrt(scores.Squares / (2.0 * scores.Total) / (squares + ofOthers));
        Array.Clear(copy);
        Vectors.AddScaled(coefficients, scale, copy);
        return statistic.Toward(bound, copy);
    }
}
