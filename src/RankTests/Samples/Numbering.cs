namespace RankTests;

/// <summary>Numbers labels from 0 in order of first appearance. None may be null.</summary>
/// <param name="labels">Receives each new label.</param>
internal readonly struct Numbering<TLabel>(List<TLabel> labels)
{
#pragma warning disable CS8714 // TLabel may be nullable, but a null label never gets as far as the dictionary.
    private readonly Dictionary<TLabel, int> numbers = [];
#pragma warning restore CS8714

    public int Of(TLabel label)
    {
        if (!numbers.TryGetValue(label, out int number))
        {
            number = labels.Count;
            numbers.Add(label, number);
            labels.Add(label);
        }

        return number;
    }
}

/// <summary>Numbers a whole column of labels.</summary>
internal static class Numbering
{
    /// <summary>Each row's number, and the label of each number. A missing label gets −1, and so does a row that is skipped.</summary>
    public static (int[] Numbers, List<TLabel> Labels) Of<TLabel>(
        ReadOnlySpan<TLabel> labels, CancellationToken token, ReadOnlySpan<bool> skipped = default)
    {
        List<TLabel> distinct = [];
        var numbering = new Numbering<TLabel>(distinct);
        var numbers = new int[labels.Length];
        for (int row = 0; row < numbers.Length; row++)
        {
            token.ThrowIfCancellationRequested();
            numbers[row] = MissingValues.IsMissing(labels[row]) || (!skipped.IsEmpty && skipped[row]) ? -1 : numbering.Of(labels[row]);
        }

        return (numbers, distinct);
    }
}
