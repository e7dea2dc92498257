using Stormtail.Numerics;
using Stormtail.Studies;

namespace Stormtail.Reports.Sections;

/// <summary>What the sections of a study's report draw on.</summary>
internal sealed class ReportContext(StudyResults results, Workers workers)
{
    public StudyResults Results => results;

    public FittedStudy Study => results.Model;

    public Workers Workers => workers;

    public RandomStream Random(string purpose) => new RandomStream(results.Settings.Seed).Fork("report").Fork(purpose);
}
