namespace RankTests;

/// <summary>A record of settings.</summary>
internal interface IOptions
{
    /// <summary>Throws if a setting is invalid, whether or not this call would use it.</summary>
    void Check(string parameter);
}
