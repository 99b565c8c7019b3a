using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>A column that was sorted once, so that it can be ranked on any of its rows without another sort.</summary>
internal sealed class LevelledColumn
{
    private readonly int[] counts;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LevelledColumn(RankedColumn ranked, int rows)
    {
        TiePattern ties = ranked.Ties;
        counts = ties.Counts.ToArray();
        Margin = new(ties);
        Missing = ranked.Source.Missing.ToArray();
        Levels = new int[rows];
        ReadOnlySpan<SortEntry> entries = ranked.Entries;
        ReadOnlySpan<int> scores = ranked.Scores;
        bool hasZeros = ranked.Source.Zeros > 0;
        if (hasZeros)
        {
            int below = ranked.Negatives;
            Array.Fill(Levels, 1 + Enumerable.Range(0, below).Count(i => i == 0 || ranked.Scores[i] != ranked.Scores[i - 1]));
            Array.ForEach(Missing, row => Levels[row] = 0);
        }

        for (int i = 0, level = 0; i < entries.Length; i++)
        {
            level += (i == 0 || scores[i] != scores[i - 1] ? 1 : 0) + (hasZeros && i == ranked.Negatives ? 1 : 0);
            Levels[entries[i].Tag] = level;
        }
    }

    /// <summary>Each row's place among the distinct values, from 1; or 0 if it is missing.</summary>
    public int[] Levels { get; }

    public int[] Missing { get; }

    public RankMargin Margin { get; }

    public TiePattern Ties => new(Levels.Length - Missing.Length, counts);

    /// <summary>The rows that are not missing, in ascending order of their values.</summary>
    public int[] Order => field ??= Sort();

    /// <summary>Writes how often each level occurs in the rows that another column has too. Level 0 does not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Span<int> CountBeside(LevelledColumn other, Span<int> buffer)
    {
        Span<int> left = buffer[..((int)Ties.Groups + 1)];
        left.Fill(1);
        counts.CopyTo(left[1..]);
        foreach (int row in other.Missing)
        {
            left[Levels[row]]--;
        }

        left[0] = 0;
        return left;
    }

    private int[] Sort()
    {
        TiePattern ties = Ties;
        var next = new int[ties.Groups + 1];
        for (int level = 1; level < ties.Groups; level++)
        {
            next[level + 1] = next[level] + ties[level - 1];
        }

        var order = new int[ties.Size];
        for (int row = 0; row < Levels.Length; row++)
        {
            if (Levels[row] > 0)
            {
                order[next[Levels[row]]++] = row;
            }
        }

        return order;
    }
}
