using System.Numerics;

namespace RankTests;

/// <summary>Stockham's self-sorting Fourier transform, in every lane at once, for short lengths with no prime factor above 5.</summary>
/// <remarks>
/// A pass of radix r splits each of the s interleaved transforms of length rm into r of length m:
/// y[q + s(rp + k)] = ω^(spk) Σⱼ x[q + s(p + jm)] exp(−2πi jk/r).
/// </remarks>
internal sealed class LaneFourier
{
    private readonly Complex[] roots;

    public LaneFourier(int length)
    {
        roots = new Complex[length];
        for (int k = 0; k < length; k++)
        {
            roots[k] = UnitRoots.Power(k, length);
        }
    }

    /// <summary>Transforms x, using y as well, and returns whichever of the two holds the result.</summary>
    public Span<ComplexLanes> Transform(Span<ComplexLanes> x, Span<ComplexLanes> y)
    {
        for (int s = 1, m = roots.Length; m > 1;)
        {
            int radix = m % 4 == 0 ? 4 : m % 2 == 0 ? 2 : m % 3 == 0 ? 3 : 5;
            m /= radix;
            switch (radix)
            {
                case 2:
                    Radix2(x, y, s, m);
                    break;
                case 3:
                    Radix3(x, y, s, m);
                    break;
                case 4:
                    Radix4(x, y, s, m);
                    break;
                default:
                    Radix5(x, y, s, m);
                    break;
            }

            s *= radix;
            Span<ComplexLanes> written = y;
            y = x;
            x = written;
        }

        return x;
    }

    private void Radix2(ReadOnlySpan<ComplexLanes> x, Span<ComplexLanes> y, int s, int m)
    {
        int part = s * m;
        for (int sp = 0; sp < part; sp += s)
        {
            ComplexLanes w = roots[sp];
            for (int from = sp, to = 2 * sp; from < sp + s; from++, to++)
            {
                y[to] = x[from] + x[from + part];
                y[to + s] = (x[from] - x[from + part]) * w;
            }
        }
    }

    private void Radix3(ReadOnlySpan<ComplexLanes> x, Span<ComplexLanes> y, int s, int m)
    {
        const double Sin60 = 0.86602540378443865;
        int part = s * m;
        for (int sp = 0; sp < part; sp += s)
        {
            ComplexLanes w1 = roots[sp];
            ComplexLanes w2 = roots[2 * sp];
            for (int from = sp, to = 3 * sp; from < sp + s; from++, to++)
            {
                ComplexLanes sum = x[from + part] + x[from + (2 * part)];
                ComplexLanes even = x[from] - (0.5 * sum);
                ComplexLanes odd = (Sin60 * (x[from + part] - x[from + (2 * part)])).TimesMinusI();
                y[to] = x[from] + sum;
                y[to + s] = (even + odd) * w1;
                y[to + (2 * s)] = (even - odd) * w2;
            }
        }
    }

    private void Radix4(ReadOnlySpan<ComplexLanes> x, Span<ComplexLanes> y, int s, int m)
    {
        int part = s * m;
        for (int sp = 0; sp < part; sp += s)
        {
            ComplexLanes w1 = roots[sp];
            ComplexLanes w2 = roots[2 * sp];
            ComplexLanes w3 = roots[3 * sp];
            for (int from = sp, to = 4 * sp; from < sp + s; from++, to++)
            {
                ComplexLanes sum02 = x[from] + x[from + (2 * part)];
                ComplexLanes difference02 = x[from] - x[from + (2 * part)];
                ComplexLanes sum13 = x[from + part] + x[from + (3 * part)];
                ComplexLanes difference13 = (x[from + part] - x[from + (3 * part)]).TimesMinusI();
                y[to] = sum02 + sum13;
                y[to + s] = (difference02 + difference13) * w1;
                y[to + (2 * s)] = (sum02 - sum13) * w2;
                y[to + (3 * s)] = (difference02 - difference13) * w3;
            }
        }
    }

    private void Radix5(ReadOnlySpan<ComplexLanes> x, Span<ComplexLanes> y, int s, int m)
    {
        const double Cos72 = 0.30901699437494742;
        const double Cos144 = -0.80901699437494742;
        const double Sin72 = 0.95105651629515357;
        const double Sin144 = 0.58778525229247313;
        int part = s * m;
        for (int sp = 0; sp < part; sp += s)
        {
            for (int from = sp, to = 5 * sp; from < sp + s; from++, to++)
            {
                ComplexLanes sum14 = x[from + part] + x[from + (4 * part)];
                ComplexLanes sum23 = x[from + (2 * part)] + x[from + (3 * part)];
                ComplexLanes difference14 = x[from + part] - x[from + (4 * part)];
                ComplexLanes difference23 = x[from + (2 * part)] - x[from + (3 * part)];
                ComplexLanes even1 = x[from] + (Cos72 * sum14) + (Cos144 * sum23);
                ComplexLanes even2 = x[from] + (Cos144 * sum14) + (Cos72 * sum23);
                ComplexLanes odd1 = ((Sin72 * difference14) + (Sin144 * difference23)).TimesMinusI();
                ComplexLanes odd2 = ((Sin144 * difference14) - (Sin72 * difference23)).TimesMinusI();
                y[to] = x[from] + sum14 + sum23;
                y[to + s] = (even1 + odd1) * roots[sp];
                y[to + (2 * s)] = (even2 + odd2) * roots[2 * sp];
                y[to + (3 * s)] = (even2 - odd2) * roots[3 * sp];
                y[to + (4 * s)] = (even1 - odd1) * roots[4 * sp];
            }
        }
    }
}
