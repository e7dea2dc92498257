using Stormtail.IO.Reading;
using Stormtail.IO.Reading.Tables;
using Stormtail.Records;
using Stormtail.Spatial;
using Stormtail.Spatial.Geometry;
using Stormtail.Spatial.Peaks;
using Stormtail.Studies;

namespace Stormtail.IO.Spatial;

/// <summary>Storm peaks at many sites, and every file that they came from.</summary>
internal sealed record PeaksRead(SitePeaks Peaks, string[] Files);

/// <summary>Reads the storm peaks of a spatial study from a grid, a list of sites with a file each, or a table of peaks.</summary>
internal sealed class SpatialInput
{
    // A site that moves less than this to reach its grid point is at that point, up to the rounding of its position.
    private const double NearKilometres = 1;

    private readonly InputSettings input;
    private readonly SpatialSettings spatial;
    private readonly StudySettings settings;
    private readonly CancellationToken cancellation;
    private readonly string[] files;

    private SpatialInput(InputSettings input, SpatialSettings spatial, StudySettings settings, CancellationToken cancellation)
    {
        (this.input, this.spatial, this.settings, this.cancellation) = (input, spatial, settings, cancellation);
        files = RecordReader.ListFiles(input);
    }

    public static PeaksRead Read(InputSettings input, SpatialSettings spatial, StudySettings settings, CancellationToken cancellation)
    {
        PeaksRead read = new SpatialInput(input, spatial, settings, cancellation).Read();
        string[] siteList = spatial.Sites is { } path ? [path] : [];
        return read with { Files = [.. read.Files.Concat(siteList).Distinct()] };
    }

    private static Site SiteAt(SeaPoint point) => new(point.Name, point.Longitude, point.Latitude);

    /// <summary>The point that stands for a listed site.</summary>
    private static SeaPoint NearestSeaPoint(Site site, PointSet grid, PlacedSites list)
    {
        if (!list.IsGeographic)
        {
            throw new InputException($"{list.Path} gives x and y, which cannot pick points of a grid. Give latitude and longitude.");
        }

        SeaPoint point = grid.Points.MinBy(point => point.KilometresTo(site.North, site.East))!;
        if (point.KilometresTo(site.North, site.East) > SeaPoint.FurthestKilometres)
        {
            throw new InputException($"{DescribeNearest(site, point)}. Check its position in {list.Path}: west and south are negative.");
        }

        return point;
    }

    private static string DescribeNearest(Site site, SeaPoint point) =>
        Invariant($"The nearest sea point to {site.Name} is {point.Description}, {point.KilometresTo(site.North, site.East):0} km away");

    private PeaksRead Read()
    {
        PlacedSites? list = spatial.Sites is { } path ? PlacedSites.Read(path, cancellation) : null;
        if (list?.Files is not null && files.SequenceEqual([list.Path]))
        {
            return FromFiles(list);
        }

        PointSet grid = PointSet.Open(input, cancellation);
        if (grid.Points.Count > 0)
        {
            return new(list is null ? FromGrid(grid) : FromGrid(grid, list), files);
        }

        if ((spatial.Transect ?? spatial.Box) is not null)
        {
            throw new InputException(
                $"spatial.transect and spatial.box pick points of a GRIB or NetCDF grid of Hs, and {files[0]} is neither. "
                + "For other data, give spatial.sites.");
        }

        if (files.Length > 1 && list is not null)
        {
            return FromFiles(list with { Files = list.Files ?? [.. list.Sites.Select(site => FileNamedAfter(site, list))] });
        }

        if (files is [var peaks] && list is not null)
        {
            return new(FromTable(TableReader.Read(peaks, cancellation), list), files);
        }

        if (files is [var only] && PlacedSites.ReadIfOfFiles(only, cancellation) is { } ofFiles)
        {
            return FromFiles(ofFiles);
        }

        throw new InputException(
            $"{files[0]} is neither a grid nor a list of sites with a 'file' column. "
            + "Say where the sites are with spatial.sites: a table of site, latitude and longitude, or of site, x and y in km.");
    }

    private string FileNamedAfter(Site site, PlacedSites list)
    {
        string[] named = Array.FindAll(files, file => Path.GetFileName(file).StartsWith(site.Name + ".", StringComparison.OrdinalIgnoreCase));
        return named is [var only] ? only : throw new InputException(
            $"{list.Path} has no 'file' column, and not exactly one of the data files is named after {Wording.Quote(site.Name)}. Add that column.");
    }

    private SitePeaks FromTable(RawTable table, PlacedSites list) => settings.Steps.Count == 0
        ? PeakTableReader.Read(table, list, spatial, input.Years)
        : throw new InputException($"{table.Name} is one table of peaks, so it has no records for the study's steps. Give sea states, or no steps.");

    private PeaksRead FromFiles(PlacedSites list)
    {
        InputSettings InputOf(Site site) => input with { Files = [list.Files![Array.IndexOf(list.Sites, site)]], At = [] };

        SiteRecord ReadSite(Site site)
        {
            InputSettings own = InputOf(site);
            bool isGrid = list.IsGeographic && PointSet.Open(own, cancellation).Points.Count > 1;
            return new(site, RecordReader.Read(isGrid ? own with { At = [site.North, site.East] } : own, cancellation));
        }

        SitePeaks peaks = FindPeaks(list.Sites, list.IsGeographic, sites => sites.Select(ReadSite));
        return new(peaks, [.. files, .. list.Sites.SelectMany(site => RecordReader.ListFiles(InputOf(site)))]);
    }

    private SitePeaks FromGrid(PointSet grid)
    {
        Dictionary<Site, SeaPoint> sea = grid.Points.DistinctBy(SiteAt).ToDictionary(SiteAt);
        ChosenSites chosen = GridSelection.Choose([.. sea.Keys], spatial);
        return FromPoints(grid, chosen, sea) with { IsAlongLine = spatial.Transect is not null };
    }

    /// <summary>Each site moves to its grid point, since the distances must be those between the data.</summary>
    private SitePeaks FromGrid(PointSet grid, PlacedSites list)
    {
        SeaPoint[] nearest = [.. list.Sites.Select(site => NearestSeaPoint(site, grid, list))];
        Site[] moved = [.. list.Sites.Zip(nearest, (site, point) => SiteAt(point) with { Name = site.Name })];
        IEnumerable<Finding> moves =
            from pair in list.Sites.Zip(nearest)
            where pair.Second.KilometresTo(pair.First.North, pair.First.East) > NearKilometres
            select new Finding(FindingCodes.NearestPoint, $"{DescribeNearest(pair.First, pair.Second)}, and stands for it.");
        return FromPoints(grid, new(moved, [.. moves]), moved.Zip(nearest).ToDictionary());
    }

    private SitePeaks FromPoints(PointSet grid, ChosenSites chosen, Dictionary<Site, SeaPoint> points)
    {
        IEnumerable<SiteRecord> ReadSites(IEnumerable<Site> sites) => sites.Zip(
            grid.Read(sites.Select(site => points[site]), [Variable.Hs.Name], cancellation),
            (site, read) => new SiteRecord(site, read.Record, read.Error?.Message));

        SiteScreening.CheckCount(chosen.Sites.Length, chosen.Findings);
        SitePeaks peaks = FindPeaks(chosen.Sites, isGeographic: true, ReadSites);
        return peaks with { Findings = [.. chosen.Findings, .. peaks.Findings] };
    }

    private SitePeaks FindPeaks(Site[] sites, bool isGeographic, Func<IEnumerable<Site>, IEnumerable<SiteRecord>> read)
    {
        if (spatial.Margins != PeakScale.Fitted || input.Years is not null)
        {
            throw new InputException(
                "spatial.margins and input.years describe a table of storm peaks, and these data are sea states in time. Leave them out.");
        }

        Site reference = PlacedSites.ChooseReference(sites, isGeographic, spatial.Reference);
        return SpatialPeaks.Find(new(sites, isGeographic), reference, read, spatial, settings);
    }
}
