namespace RankTests;

/// <summary>The ways in which <see cref="RankedSample"/> tags its values.</summary>
internal static class SortSources
{
    public readonly ref struct Positions(ReadOnlySpan<double> values) : ISortSource
    {
        private readonly ReadOnlySpan<double> values = values;

        public int Length => values.Length;

        public SortEntry this[int index] => SortEntry.Of(values[index], index);
    }

    public readonly ref struct Pooled(ReadOnlySpan<double> x, ReadOnlySpan<double> y) : ISortSource
    {
        private readonly ReadOnlySpan<double> x = x;
        private readonly ReadOnlySpan<double> y = y;

        public int Length { get; } = checked(x.Length + y.Length);

        public SortEntry this[int index] => SortEntry.Of(index < x.Length ? x[index] : y[index - x.Length], index < x.Length ? 0 : 1);
    }

    public readonly ref struct Grouped(ReadOnlySpan<double> values, ReadOnlySpan<int> groups) : ISortSource
    {
        private readonly ReadOnlySpan<double> values = values;
        private readonly ReadOnlySpan<int> groups = groups;

        public int Length => values.Length;

        public SortEntry this[int index] => SortEntry.Of(values[index], groups[index]);
    }

    public readonly ref struct Magnitudes(ReadOnlySpan<double> values) : ISortSource
    {
        private readonly ReadOnlySpan<double> values = values;

        public int Length => values.Length;

        public SortEntry this[int index] => SortEntry.Of(Math.Abs(values[index]), values[index] > 0 ? 1 : 0);
    }
}
