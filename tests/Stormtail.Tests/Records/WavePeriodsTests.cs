using Stormtail.Records;

namespace Stormtail.Tests.Records;

public sealed class WavePeriodsTests
{
    [Fact]
    public void RatiosAreThoseOfTheJonswapMoments()
    {
        static double Moment(int order) => Enumerable.Range(-1500, 10_000).Select(i => Math.Exp(i / 1000.0)).Sum(f =>
            Math.Pow(f, order - 4) * Math.Exp(-1.25 * Math.Pow(f, -4)) * Math.Pow(3.3, Math.Exp(-0.5 * Math.Pow((f - 1) / (f < 1 ? 0.07 : 0.09), 2))));

        Assert.Equal(Math.Sqrt(Moment(0) / Moment(2)), WavePeriods.Ratio(Variable.T02, Variable.Tp), 1e-4);
        Assert.Equal(Moment(0) / Moment(1), WavePeriods.Ratio(Variable.T01, Variable.Tp), 1e-4);
        Assert.Equal(Moment(-1) / Moment(0), WavePeriods.Ratio(Variable.Te, Variable.Tp), 1e-4);
    }

    [Fact]
    public void TheNearestPeriodIsUsedAndAConversionIsStated()
    {
        Variable[] available = [Variable.Hs, Variable.Tp, Variable.T02];
        Assert.Equal(new PeriodSource(1, 1, false, null), WavePeriods.Find(Variable.Tp, available));
        PeriodSource t01 = WavePeriods.Find(Variable.T01, available)!;
        Assert.Equal(2, t01.Column);
        Assert.Equal(10.732, t01.From(10), 1e-3);
        Assert.StartsWith("T01 is taken as 1.073 × T02", t01.Sentence, StringComparison.Ordinal);
    }

    [Fact]
    public void WithoutAPeriodOneIsOnlyAssumedOnRequest()
    {
        Variable[] available = [Variable.WindSpeed, Variable.Hs];
        Assert.Null(WavePeriods.Find(Variable.T02, available));
        PeriodSource assumed = WavePeriods.Assume(Variable.T02, available)!;
        Assert.Equal(1, assumed.Column);
        Assert.Equal(0.05, 2 * Math.PI * 9 / (9.81 * Math.Pow(assumed.From(9), 2)), 1e-12);
        Assert.Contains("3.58 √Hs", assumed.Sentence, StringComparison.Ordinal);
    }
}
