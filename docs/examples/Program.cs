using System.Globalization;
using RankTests.Examples;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
if (args is ["figures", string folder])
{
    Figures.DrawAll(folder);
    return;
}

Example[] examples =
[
    .. Basics.All,
    .. Classical.All,
    .. Groups.All,
    .. Associations.All,
    .. Experiment.All,
    .. Release.All,
    .. OverTime.All,
    .. LackOfFit.All,
    .. Regression.All,
    .. RealTable.All,
    .. BlockRegression.All,
    .. Service.All,
    .. Screening.All,
];
foreach ((string title, Action run) in examples)
{
    Console.WriteLine($"{title}\n{new string('-', title.Length)}");
    run();
    Console.WriteLine();
}
