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
