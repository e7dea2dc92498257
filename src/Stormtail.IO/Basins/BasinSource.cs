using Stormtail.IO.Reading;
using Stormtail.Records;
using Stormtail.Studies;

namespace Stormtail.IO.Basins;

/// <summary>The sites of a basin and their records. Sites that lie in the same gridded files are read together.</summary>
internal sealed class BasinSource
{
    private readonly InputSettings input;
    private readonly PointSet? grid;

    private BasinSource(InputSettings input, PointSet? grid, BasinSite[] sites, IEnumerable<string> files) =>
        (this.input, this.grid, Sites, Files) = (input, grid, sites, [.. files.Distinct()]);

    public IReadOnlyList<BasinSite> Sites { get; }

    /// <summary>Every file that the results depend on.</summary>
    public IReadOnlyList<string> Files { get; }

    /// <summary>The rows and columns in which the sites lie; null for a list, and for stations or points that form none.</summary>
    public BasinGrid? Grid => field ??= grid is null ? null : BasinGrid.Of(Sites);

    public static BasinSource Open(InputSettings input, CancellationToken cancellation)
    {
        if (input.At.Count > 0 || input.Station is not null)
        {
            throw new InputException(
                "A basin is every sea point, but input.at or input.station chooses one. Remove that key, or run that site alone.");
        }

        if (input.Pool > 1)
        {
            throw new InputException(
                "input.pool is for a study of one site. Remove that key, "
                + "and set basin.shared to true if a basin's sites are to share strength.");
        }

        PointSet grid = PointSet.Open(input, cancellation);
        if (grid.Points.Count > 0)
        {
            return OfPoints(input, grid);
        }

        if (grid.Files is not [string list] || BasinList.Read(list, cancellation) is not [_, ..] sites)
        {
            throw new InputException(
                $"{Paths.ForUser(input.Files[0])} is neither NetCDF nor GRIB with Hs at sea points, nor a list of sites. "
                + "A list is a table with the columns site and file, and optionally latitude, longitude and depth. "
                + "One site needs no basin: run it alone.");
        }

        IEnumerable<string> files = sites.Select(site => site.File!).Distinct()
            .SelectMany(file => FilesOrNone(input with { Files = [file] }));
        return new(input, null, [.. sites], [list, .. files]);
    }

    /// <summary>The sea points of some files as a basin; null where they have fewer than two.</summary>
    public static BasinSource? OpenGrid(InputSettings input, CancellationToken cancellation) =>
        PointSet.Open(input, cancellation) is { Points.Count: > 1 } grid ? OfPoints(input, grid) : null;

    /// <summary>Works on some sites, a site a thread. A grid is read a bounded batch at a time, as the work advances.</summary>
    /// <param name="stage">What to call the work.</param>
    /// <param name="sites">Indices among <see cref="Sites"/>.</param>
    /// <param name="settings">The settings, which say what need be read.</param>
    /// <param name="progress">The threads, and whom to tell the share that is done.</param>
    /// <param name="work">Is given a site, and a function that gives its record or throws the reason why there is none.</param>
    public void ForEach(string stage, int[] sites, StudySettings settings, StudyProgress progress, Action<int, Func<MetoceanRecord>> work)
    {
        using IEnumerator<(int Site, Func<MetoceanRecord> Read)> queue =
            ReadFiles(sites, VariablesToRead(settings), progress.Workers.Cancellation).GetEnumerator();
        int done = 0;
        void WorkOnNext(int _)
        {
            (int Site, Func<MetoceanRecord> Read) next;
            lock (queue)
            {
                // The queue ends early only where reading failed on another thread, which reports that.
                if (!queue.MoveNext())
                {
                    return;
                }

                next = queue.Current;
            }

            work(next.Site, () => WithDoubt(next.Read(), Sites[next.Site]));
            progress.ReportShare((double)Interlocked.Increment(ref done) / sites.Length);
        }

        progress.Stage(stage, () =>
        {
            progress.Workers.For(sites.Length, WorkOnNext);
            return done;
        });
    }

    private static BasinSource OfPoints(InputSettings input, PointSet grid) =>
        new(input, grid, [.. grid.Points.Select(point => new BasinSite(point.Name, point))], grid.Files);

    /// <summary>Reading Hs alone is safe only where no other setting can ask for a variable, as those of the defaults do not.</summary>
    private static IReadOnlyList<string> VariablesToRead(StudySettings settings)
    {
        StudySettings usual = new()
        {
            Seed = settings.Seed,
            ReturnPeriods = settings.ReturnPeriods,
            Depth = settings.Depth,
            Simulation = settings.Simulation,
            Criteria = settings.Criteria,
            Variables = [Variable.Hs.Name],
        };
        bool isHsAlone = settings.Steps.Count == 0 && StudyFile.ListValues(settings).SequenceEqual(StudyFile.ListValues(usual));
        return isHsAlone ? settings.Variables : [];
    }

    private static MetoceanRecord WithDoubt(MetoceanRecord record, BasinSite site) =>
        site.Doubt is null ? record : record.WithSource(record.Source with { Findings = [site.Doubt, .. record.Source.Findings] });

    private IEnumerable<(int Site, Func<MetoceanRecord> Read)> ReadFiles(
        int[] sites, IReadOnlyCollection<string> variables, CancellationToken cancellation)
    {
        foreach (IGrouping<string?, int> group in sites.GroupBy(site => Sites[site].File))
        {
            InputSettings own = group.Key is null ? input : input with { Files = [group.Key] };
            PointSet? points = grid ?? (group.Skip(1).Any() ? OpenOrNull(own, cancellation) : null);
            SeaPoint? Nearest(SeaPoint? place)
            {
                if (grid is not null || place is null)
                {
                    return place;
                }

                SeaPoint? point = points?.Points.MinBy(place.KilometresTo);
                return point?.KilometresTo(place) <= SeaPoint.FurthestKilometres ? point : null;
            }

            ILookup<SeaPoint?, int> byPoint = group.ToLookup(site => Nearest(Sites[site].Position));
            foreach (int site in byPoint[null])
            {
                double[] at = Sites[site].Position is { } place ? [place.Latitude, place.Longitude] : [];
                yield return (site, () => RecordReader.Read(own with { At = at }, cancellation));
            }

            IEnumerable<SeaPoint> wanted = byPoint.Select(shared => shared.Key).OfType<SeaPoint>();
            foreach (PointRecord read in points?.Read(wanted, variables, cancellation) ?? [])
            {
                foreach (int site in byPoint[read.Point])
                {
                    yield return (site, () => read.Record ?? throw read.Error!);
                }
            }
        }
    }

    // In both of these, the fault comes up again when the site is read, and is then recorded against that site.
    private static string[] FilesOrNone(InputSettings input)
    {
        try
        {
            return RecordReader.ListFiles(input);
        }
        catch (InputException)
        {
            return [];
        }
    }

    private static PointSet? OpenOrNull(InputSettings input, CancellationToken cancellation)
    {
        try
        {
            return PointSet.Open(input, cancellation);
        }
        catch (InputException)
        {
            return null;
        }
    }
}
