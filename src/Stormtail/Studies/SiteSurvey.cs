using Stormtail.Margins;
using Stormtail.Numerics;
using Stormtail.Records;
using Stormtail.Storms;

namespace Stormtail.Studies;

/// <summary>
/// The first of a shared basin's two passes over a site: a quick look at the tail of each variable that has storms of its own.
/// </summary>
/// <param name="Tails">What each says; none for a site that can share nothing.</param>
internal sealed record SiteSurvey(IReadOnlyList<TailSurvey> Tails)
{
    public static SiteSurvey Empty { get; } = new([]);

    /// <exception cref="InputException">The record cannot be analysed.</exception>
    /// <exception cref="ArithmeticException">A tail cannot be fitted.</exception>
    public static SiteSurvey Of(MetoceanRecord record, StudySettings settings, CancellationToken cancellation)
    {
        // A table of peaks has no times, without which shared storms cannot be told from others.
        if (record is not SeaStateRecord)
        {
            return Empty;
        }

        RandomStream random = new RandomStream(settings.Seed).Fork("survey");
        TailSurvey? Survey(StormSet storms) =>
            TailSurvey.Of(storms, settings.Covariates, settings.Margins, random.Fork(storms.Defining.Name));

        FoundStorms found = Study.Isolate(Study.Prepare(record, settings), settings, new(1, cancellation));
        return new([.. found.AllToFit.Select(Survey).OfType<TailSurvey>()]);
    }

    /// <summary>
    /// Takes back what was offered to the tails that are likely to be of two populations. A survey sees one population, and so says nothing
    /// of the severe storms that decide such a tail.
    /// </summary>
    public static StudySettings ForPopulations(StudySettings settings, StormSet[] sets, PopulationEvidence[] populations)
    {
        string[] ofTwo = [.. sets.Where((_, index) => populations[index].IsLikely).Select(storms => storms.Defining.Name)];
        SharedTail[]? tails =
            settings.Margins.SharedTails?.Select(tail => ofTwo.Contains(tail.Variable) ? tail.Withheld() : tail).ToArray();
        return tails is null ? settings : settings with { Margins = settings.Margins with { SharedTails = tails } };
    }

    /// <summary>The settings of the site's own study, with what its neighbours add to each of its tails.</summary>
    public StudySettings ShareWith(IReadOnlyList<Nearby<SiteSurvey>> neighbours, StudySettings settings)
    {
        Nearby<TailSurvey>[] Having(string variable) =>
        [
            .. from neighbour in neighbours
               from tail in neighbour.Survey.Tails
               where tail.Variable == variable
               select new Nearby<TailSurvey>(tail, neighbour.Weight),
        ];

        SharedTail[] tails = [.. Tails.Select(own => own.ShareWith(Having(own.Variable)))];
        return settings with { Margins = settings.Margins with { SharedTails = tails } };
    }
}
