using Stormtail.Criteria;
using Stormtail.Numerics;
using Stormtail.Records;

namespace Stormtail.Benchmarks.Calibration;

/// <summary>A climate that can be sampled and whose return values are known exactly.</summary>
internal interface IKnownClimate
{
    /// <summary>The length of each sample.</summary>
    const int Years = 35;

    string Name { get; }

    /// <summary>The variables whose return values are known.</summary>
    IReadOnlyList<string> Variables { get; }

    MetoceanRecord Sample(RandomStream random);

    double ReturnValue(string variable, CriteriaLayout layout, Target target, double years);
}
