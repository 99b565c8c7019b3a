using System.Globalization;
using RankTests.Examples;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
if (args is ["figures", string folder])
{
    Figures.DrawAll(folder);
    return;
}

(string Title, Action Run)[] examples =
[
    ("First steps: is the new release faster?", Basics.FirstSteps),
    ("Wine: does one cultivar have more magnesium than another?", Classical.Wine),
    ("Sleep: does the second drug give the same patients more sleep?", Classical.Sleep),
    ("Insect sprays: do six sprays differ?", Classical.InsectSprays),
    ("Does a cache setting matter, day by day?", Classical.Blocks),
    ("Which cache sizes differ, and is there a trend?", Classical.AfterBlocks),
    ("Wine: other scores and statistics", Classical.OtherStatistics),
    ("Wine: does magnesium rise with alcohol?", Classical.Association),
    ("Nile: did the yearly flow stay level from 1871 to 1970?", LackOfFit.Nile),
    ("Motorcycle: how does a rider's head accelerate in a crash?", LackOfFit.Motorcycle),
    ("Nile: is the fall in flow a straight line?", LackOfFit.Line),
    ("Engel: how does spending on food rise with income?", Regression.Engel),
    ("Stack loss: which conditions affect the loss of ammonia?", Regression.StackLoss),
    ("Ozone: a table with a factor and gaps", RealTable.Ozone),
    ("Ratings by arm, as a table of counts", Regression.Counts),
    ("Insect sprays: do many small blocks come from one distribution?", BlockRegression.Sprays),
    ("Engel: does a line leave homogeneous residuals?", BlockRegression.Engel),
    ("Stack loss: two slopes", BlockRegression.SeveralSlopes),
    ("Sleep: by how much do the drugs differ?", Experiment.Pairs),
    ("Planning and reading an A/B comparison", Experiment.PlanAndRead),
    ("The power of a lack-of-fit test", Experiment.Limits),
    ("Gate a release, from request logs to a verdict", Release.Gate),
    ("What to report on mostly-zero data", Release.MostlyZeros),
    ("Percentiles of latency", Release.Percentiles),
    ("Do two distributions differ anywhere?", Release.WholeDistributions),
    ("Requests that come in users", Release.Users),
    ("Planning for ratings and for a margin", Release.Plans),
    ("When did the errors rise?", OverTime.OneChange),
    ("Nile: when did the flow change?", OverTime.Nile),
    ("All the changes in a latency", OverTime.SeveralChanges),
    ("How fast does a disk fill?", OverTime.Trend),
    ("A trend under a weekly cycle", OverTime.Seasons),
    ("A series with memory", OverTime.Memory),
    ("Watching a rollout", OverTime.Rollout),
    ("Frequency tables from two SQLite shards", Service.Tables),
    ("A batch of metrics", Service.Metrics),
    ("Screening thousands of metrics of a canary release", Screening.Screen),
    ("Each group of rows against the rest", Screening.Groups),
    ("Ranks", Basics.Ranking),
    ("A Monte Carlo p-value", Basics.MonteCarlo),
    ("An exact distribution", Basics.Distribution),
];
foreach ((string title, Action run) in examples)
{
    Console.WriteLine($"{title}\n{new string('-', title.Length)}");
    run();
    Console.WriteLine();
}
