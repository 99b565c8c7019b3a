using Microsoft.Data.Sqlite;

namespace RankTests.Examples;

/// <summary>Data that stay in a database, and many metrics at once. The data are simulated.</summary>
internal static class Service
{
    public static Example[] All =>
    [
        new("Frequency tables from two SQLite shards", Tables),
        new("A batch of metrics", Metrics),
    ];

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

        var batch = Batch.Test(metrics, metric => WilcoxonRankSum.Test(metric.After, metric.Before), new() { MaxDegreeOfParallelism = 4 });
        double?[] adjusted = batch.AdjustPValues(PValueAdjustment.BenjaminiHochberg);
        foreach ((int i, var item) in batch.Items.Index())
        {
            Console.WriteLine($"{metrics[i].Name}: {item.Reason ?? $"adjusted p = {adjusted[i]:0.000}"}");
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
