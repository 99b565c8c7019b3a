namespace RankTests.Tests;

/// <summary>The expected logarithms are from mpmath 1.3, at 30 digits or more.</summary>
public class TailsTests
{
    [Theory]
    [InlineData(-9, -1.1285884059538406e-19)]
    [InlineData(-1, -0.17275377902344989)]
    [InlineData(0.5, -1.1759117615936186)]
    [InlineData(9, -43.628149113332115)]
    [InlineData(36, -652.5032275937984)]
    [InlineData(37, -689.03058557689059)]
    [InlineData(40, -804.60844201375379)]
    [InlineData(1000, -500007.82669481218)]
    public void Normal_tail(double z, double log) => Agree(Tails.Normal(z), log, 1e-12);

    [Theory]
    [InlineData(0.001, 9, -2.6688894706449114e-17)]
    [InlineData(3, 5, -0.35669517860255537)]
    [InlineData(54.7, 5, -22.617281037197731)]
    [InlineData(1300, 2, -650.0)]
    [InlineData(1400, 1, -703.84861812512232)]
    [InlineData(1500, 9, -729.27880902228296)]
    [InlineData(100000, 3, -49994.46931862031)]
    [InlineData(1100, 1000, -4.2257473789266177)]
    [InlineData(4000, 1000, -811.97872848825284)]
    [InlineData(101000, 100000, -4.3529463642126476)]
    [InlineData(120000, 100000, -888.64215089424761)]
    public void Chi_squared_tail(double x, int degreesOfFreedom, double log) => Agree(Tails.ChiSquared(x, degreesOfFreedom), log, 1e-10);

    [Theory]
    [InlineData(1.2, -0.30310928225114488)]
    [InlineData(1.5, -0.69526723467119946)]
    [InlineData(2, -1.2438736999482241)]
    [InlineData(4.179, -2.9955234150052953)]
    [InlineData(20, -11.768435039364077)]
    [InlineData(47.5, -25.926201295530393)]
    [InlineData(99, -52.0332090811492)]
    [InlineData(101, -53.043018719680824)]
    [InlineData(3000, -1504.2293081924811)]
    public void Order_selection_limit_equals_its_series(double t, double log) => Agree(OrderSelectionLimit.UpperTail(t), log, 1e-12);

    [Theory]
    [InlineData(1e-3)]
    [InlineData(1e-6)]
    [InlineData(1e-12)]
    [InlineData(3e-16)]
    public void Order_selection_limit_leaves_1_in_a_straight_line(double excess)
    {
        // G(t) is about 1.48 (t − 1) there; the series at t = 1.02 bounds the slope from below.
        double series = Enumerable.Range(1, 200_000)
            .Sum(j => MathNet.Numerics.SpecialFunctions.GammaUpperRegularized(j / 2.0, j * 0.51) / j);
        double slope = Math.Exp(-series) / 0.02;
        double t = 1 + excess;
        (-OrderSelectionLimit.UpperTail(t).Log / (t - 1)).Should().BeInRange(slope, 1.03 * slope);
        OrderSelectionLimit.UpperTail(1).Should().Be(Chance.Certain);
    }

    [Theory]
    [InlineData(0.5, 1, -1.0429418980620317)]
    [InlineData(2, 1, -1.9133603645040103)]
    [InlineData(2.9, 7.5, -4.5414136227197221)]
    [InlineData(3.1, 7.5, -4.8355805838118908)]
    [InlineData(1, 300, -1.8384850920738364)]
    [InlineData(2.99, 1000000.0, -6.5749173767748294)]
    [InlineData(3.01, 1000000.0, -6.640578761313153)]
    [InlineData(8, 1000000.0, -35.012381426772533)]
    [InlineData(60, 10000.0, -1542.2833420150749)]
    [InlineData(1000000000.0, 58, -1087.1500414068747)]
    [InlineData(-5, 20, -3.4365733392762513e-5)]
    public void Student_tail(double t, double degreesOfFreedom, double log) => Agree(Tails.Student(t, degreesOfFreedom), log, 1e-10);

    // Where a series takes over from the continued fraction. MathNet's function is good to 1e-11 at these sizes.
    [Fact]
    public void Student_tail_is_the_same_on_both_sides_of_its_switch()
    {
        foreach (double freedom in new[] { 3, 40, 440, 470, 1000, 5000 })
        {
            foreach (double t in Draws.Run(40, 0.05, 0.3))
            {
                double expected = MathNet.Numerics.SpecialFunctions.BetaRegularized(freedom / 2, 0.5, freedom / (freedom + (t * t))) / 2;
                Tails.Student(t, freedom).Value.ShouldBeNear(expected, 1e-10);
            }
        }
    }

    private static void Agree(Chance tail, double log, double error)
    {
        tail.Log.ShouldBeNear(log, error);
        tail.Value.ShouldBeNear(Math.Exp(log), error);
    }
}
