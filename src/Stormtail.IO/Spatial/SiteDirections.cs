using Stormtail.IO.Reading;
using Stormtail.IO.Reading.Tables;
using Stormtail.Spatial.Geometry;

namespace Stormtail.IO.Spatial;

/// <summary>
/// The column of a table of peaks that holds one site's own directions: <c>North_direction</c>, <c>dir North</c> and the like.
/// </summary>
internal static class SiteDirections
{
    private static readonly string[] Words = ["direction", "dir"];
    private static readonly string[] Separators = ["_", " ", "-", "."];

    /// <summary>The heading under which a site's directions are written.</summary>
    public static string HeadingOf(Site site) => $"{site.Name}_direction";

    /// <summary>A site's column of directions; null where it has none.</summary>
    /// <param name="table">The table.</param>
    /// <param name="site">The site.</param>
    /// <param name="sites">Every site, since one may have such a name itself.</param>
    public static RawColumn? Find(RawTable table, Site site, IEnumerable<Site> sites)
    {
        IEnumerable<string> headings =
            from word in Words
            from separator in Separators
            from heading in new[] { site.Name + separator + word, word + separator + site.Name }
            select heading;
        RawColumn[] found =
        [
            .. headings
                .Except(sites.Select(other => other.Name), StringComparer.OrdinalIgnoreCase)
                .Select(heading => PlacedSites.Find(table, heading))
                .OfType<RawColumn>(),
        ];
        if (found.Length > 1)
        {
            string names = Wording.List(found.Select(column => column.Label.Name));
            throw new InputException($"{table.Name} has several columns of directions for {site.Name}: {names}. Keep one of them.");
        }

        return found.SingleOrDefault();
    }
}
