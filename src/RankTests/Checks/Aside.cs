namespace RankTests;

/// <summary>A field of a record that takes no part in its equality.</summary>
internal readonly record struct Aside<T>(T Value)
{
    public bool Equals(Aside<T> other) => true;

    public override int GetHashCode() => 0;
}
