using Stormtail.Criteria;
using Stormtail.Records;
using Stormtail.Studies;

namespace Stormtail.IO.Tests;

public sealed class EngineAgreementTests
{
    [RealDataTheory]
    [InlineData("fio-esm-norway.csv")]
    [InlineData("nora10-norway.csv.gz")]
    public void EachEnginesHundredYearHsLiesInsideTheOthersInterval(string file)
    {
        MetoceanRecord record = RecordReader.Read(TestData.Real(file));
        StudySettings settings = new() { Variables = ["hs"], Simulation = new() { Storms = 20_000 }, Bootstrap = new() { Resamples = 90, JackknifeGroups = 5 } };
        ReturnValue bayes = Study.Run(record, settings).Find("hs", 100), bootstrap = Study.Run(record, settings with { Engine = Engine.Bootstrap }).Find("hs", 100);
        Assert.InRange(bayes.Median!.Value, bootstrap.Lower!.Value, bootstrap.Upper!.Value);
        Assert.InRange(bootstrap.Median!.Value, bayes.Lower!.Value, bayes.Upper!.Value);
    }
}
