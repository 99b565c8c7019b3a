using System.Runtime.InteropServices;

namespace RankTests;

/// <summary>What one <see cref="CloudPairing"/> adds to a matrix. Its state is each outlier's partner, then the normal values.</summary>
internal sealed class CloudPart(CloudPairing pairing, double[] matrix)
{
    private readonly double[] room = new double[pairing.Pool.Dimension];
    private readonly int[] undrawn = [.. Enumerable.Range(0, pairing.PointOf?.Length ?? 0)];
    private readonly int[] picks = new int[pairing.Outliers.Length];
    private readonly int outliers = pairing.Outliers.Length;
    private readonly int normals = pairing.RestRoot.Length * pairing.PoolRoot.Length;

    public int Size => outliers + normals;

    public double DrawNanoseconds =>
        (outliers * (12 + matrix.Length)) + (normals * (30 + (Math.Max(pairing.Shape.Rows, pairing.Shape.Columns) / 3.0)));

    public void Draw(Span<int> state, ref RandomStream random)
    {
        for (int k = 0; k < outliers; k++)
        {
            state[k] = undrawn.Length == 0 ? pairing.DrawPartner(ref random) : Take(k, ref random);
        }

        // Putting the partners back leaves the next draw to depend on the random stream alone.
        for (int k = undrawn.Length == 0 ? -1 : outliers - 1; k >= 0; k--)
        {
            (undrawn[k], undrawn[picks[k]]) = (undrawn[picks[k]], undrawn[k]);
        }

        foreach (ref float normal in Normals(state))
        {
            normal = (float)random.NextNormal();
        }
    }

    /// <summary>Adds a state to the matrix.</summary>
    public void Load(Span<int> state)
    {
        for (int k = 0; k < outliers; k++)
        {
            Pair(k, state[k], 1);
        }

        Span<float> values = Normals(state);
        foreach (double[] own in pairing.RestRoot)
        {
            Array.Clear(room);
            for (int other = 0; other < pairing.PoolRoot.Length; other++)
            {
                Vectors.AddScaled(pairing.PoolRoot[other], values[other], room);
            }

            Add(own, room, 1);
            values = values[pairing.PoolRoot.Length..];
        }
    }

    /// <summary>Changes the matrix by a step. The state follows if the matrix is then allowed, and this says whether it was.</summary>
    public bool Step(Span<int> state, Func<bool> isAllowed, ref RandomStream random) => random.NextBelow(Size) < outliers
        ? ChangePartner(state[..outliers], isAllowed, ref random)
        : ChangeNormal(Normals(state), isAllowed, ref random);

    private Span<float> Normals(Span<int> state) => MemoryMarshal.Cast<int, float>(state.Slice(outliers, normals));

    private int Take(int k, ref RandomStream random)
    {
        picks[k] = k + random.NextBelow(undrawn.Length - k);
        (undrawn[k], undrawn[picks[k]]) = (undrawn[picks[k]], undrawn[k]);
        return undrawn[k];
    }

    // An outlier takes a random partner. If another had that, they swap.
    private bool ChangePartner(Span<int> partners, Func<bool> isAllowed, ref RandomStream random)
    {
        int k = random.NextBelow(outliers);
        int old = partners[k];
        int fresh = pairing.DrawPartner(ref random);
        int holder = undrawn.Length == 0 ? -1 : partners.IndexOf(fresh);
        Pair(k, old, -1);
        Pair(k, fresh, 1);
        if (holder >= 0)
        {
            Pair(holder, fresh, -1);
            Pair(holder, old, 1);
        }

        if (!isAllowed())
        {
            return false;
        }

        partners[holder >= 0 ? holder : k] = old;
        partners[k] = fresh;
        return true;
    }

    // A normal value turns part of the way towards a fresh one. The longer roots, which matter most, are chosen oftener.
    private bool ChangeNormal(Span<float> values, Func<bool> isAllowed, ref RandomStream random)
    {
        int own = (int)(pairing.RestRoot.Length * Math.Pow(random.NextShare(), 2));
        int other = (int)(pairing.PoolRoot.Length * Math.Pow(random.NextShare(), 2));
        ref float value = ref values[(own * pairing.PoolRoot.Length) + other];
        (double kept, double fresh) = random.NextBelow(3) == 0 ? (0.96, 0.28) : (0.6, 0.8);
        float turned = (float)((kept * value) + (fresh * random.NextNormal()));
        Add(pairing.RestRoot[own], pairing.PoolRoot[other], (double)turned - value);
        bool isKept = isAllowed();
        value = isKept ? turned : value;
        return isKept;
    }

    private void Pair(int outlier, int partner, double factor) =>
        Add(pairing.Outliers[outlier], pairing.Pool.Point(pairing.PointOf?[partner] ?? partner, room), factor);

    private void Add(ReadOnlySpan<double> own, ReadOnlySpan<double> ofPool, double factor)
    {
        if (matrix.Length == 1)
        {
            matrix[0] += factor * own[0] * ofPool[0];
            return;
        }

        ReadOnlySpan<double> first = pairing.OutliersAreFirst ? own : ofPool;
        ReadOnlySpan<double> second = pairing.OutliersAreFirst ? ofPool : own;
        for (int row = 0; row < first.Length; row++)
        {
            Vectors.AddScaled(second, factor * first[row], matrix.AsSpan(row * second.Length, second.Length));
        }
    }
}
