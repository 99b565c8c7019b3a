using System.Text.Json;
using Microsoft.Data.Sqlite;

namespace RankTests.Examples;

/// <summary>Deadlines and JSON, data that stay in a database, and many metrics at once. The data are simulated.</summary>
internal static class Service
{
    public static Example[] All =>
    [
        new("A deadline, and a result in JSON", Stored),
        new("Frequency tables from counts", Counts),
        new("Frequency tables from two SQLite shards", Tables),
        new("A batch of metrics", Metrics),
    ];

    public static void Stored()
    {
        double[] before = [212, 198, 251, 240, 198, 305, 226, 233];
        double[] after = [190, 176, 198, 204, 181, 215, 187];

        using var timeout = new CancellationTokenSource(TimeSpan.FromSeconds(10));
        var result = WilcoxonRankSum.Test(after, before, cancellationToken: timeout.Token);

        string json = JsonSerializer.Serialize(result);
        var stored = JsonSerializer.Deserialize<WilcoxonRankSumResult>(json);
        Console.WriteLine(stored);
        Console.WriteLine($"Equal to the original: {stored == result}");
    }

    public static void Counts()
    {
        // Rows of SELECT ms, COUNT(*) ... GROUP BY ms. The new release ran on two shards.
        FrequencyTable old = FrequencyTable.Of([(10, 410_000), (20, 350_000), (30, 180_000), (40, 52_000), (250, 8_000)]);
        FrequencyTable east = FrequencyTable.Of([(10, 208_000), (20, 174_000), (30, 89_000), (40, 25_000), (250, 4_000)]);
        FrequencyTable west = FrequencyTable.Of([(10, 207_000), (20, 175_000), (30, 88_000), (40, 26_000), (250, 4_000)]);
        FrequencyTable current = FrequencyTable.Merge([east, west]);

        var result = WilcoxonRankSum.Test(current, old);
        Console.WriteLine(current);
        Console.WriteLine(result);
        Console.WriteLine($"The new release is the slower in {result.ProbabilityOfSuperiority:0.0%} of pairs.");
    }

    public static void Tables()
    {
        using SqliteConnection east = Shard(seed: 1);
        using SqliteConnection west = Shard(seed: 2);

        FrequencyTable Latencies(SqliteConnection shard, string release)
        {
            using SqliteCommand query = shard.CreateCommand();
            query.CommandText = "SELECT ms, COUNT(*) FROM requests WHERE release = $release GROUP BY ms";
            query.Parameters.AddWithValue("$release", release);
            using SqliteDataReader reader = query.ExecuteReader();
            var rows = new List<(double Value, long Count)>();
            while (reader.Read())
            {
                rows.Add((reader.IsDBNull(0) ? double.NaN : reader.GetDouble(0), reader.GetInt64(1)));
            }

            return FrequencyTable.Of(rows);
        }

        FrequencyTable before = FrequencyTable.Merge([Latencies(east, "old"), Latencies(west, "old")]);
        FrequencyTable after = FrequencyTable.Merge([Latencies(east, "new"), Latencies(west, "new")]);
        Console.WriteLine(after);
        Console.WriteLine(WilcoxonRankSum.Test(after, before));
        Console.WriteLine(HodgesLehmann.Shift(after, before));
    }

    public static void Metrics()
    {
        (string Name, double[] After, double[] Before)[] metrics =
        [
            ("latency", [190, 176, 198, 204, 181, 215, 187], [212, 198, 251, 240, 198, 305, 226, 233]),
            ("errors", [0, 0, 0, 0], [0, 0, 0]),
            ("queue", [], [3, 1, 4]),
            ("memory", [512, 498, 530, 505], [509, 515, 501, 522]),
        ];

        var tests = Batch.Test(metrics, metric => WilcoxonRankSum.Test(metric.After, metric.Before), new() { MaxDegreeOfParallelism = 4 });
        double?[] pValues = tests.AdjustPValues(PValueAdjustment.BenjaminiHochberg);
        foreach ((int i, var item) in tests.Items.Index())
        {
            Console.WriteLine($"{metrics[i].Name}: {item.Reason ?? $"adjusted p = {pValues[i]:0.000}"}");
        }
    }

    private static SqliteConnection Shard(int seed)
    {
        var shard = new SqliteConnection("Data Source=:memory:");
        shard.Open();
        var random = new Random(seed);
        shard.CreateFunction("latency", (int floor) => floor + (int)(-40 * Math.Log(1 - random.NextDouble())));
        using SqliteCommand fill = shard.CreateCommand();
        fill.CommandText = """
            CREATE TABLE requests AS
            WITH RECURSIVE request(id) AS (SELECT 1 UNION ALL SELECT id + 1 FROM request WHERE id < 200000)
            SELECT iif(id % 2, 'old', 'new') AS release, latency(20 + id % 2) AS ms FROM request
            """;
        fill.ExecuteNonQuery();
        return shard;
    }
}
