using Stormtail.Criteria;
using Stormtail.IO.Exports;
using Stormtail.IO.Models;
using Stormtail.IO.Results;
using Stormtail.Numerics;
using Stormtail.Settings;
using Stormtail.Studies;

namespace Stormtail.IO.Workflows;

/// <summary>
/// A fitted model from a results folder, which works out only what it is asked for. <see cref="SavedResults.Load"/> works
/// out everything.
/// </summary>
public sealed class SavedModel
{
    private readonly ModelFile file;

    private SavedModel(ModelFile file) => this.file = file;

    /// <summary>The settings with which it was fitted.</summary>
    public StudySettings Settings => file.Settings;

    /// <summary>One line that names the record, and says how long it is and how many storms it has.</summary>
    public string Summary => file.Digest.Summary;

    /// <summary>Opens a results folder, or its model file.</summary>
    /// <exception cref="InputException">There is no model, or it is damaged or comes from a newer version.</exception>
    public static SavedModel Open(string path) => new(ModelFile.Open(path));

    /// <summary>Gives levels or return periods for any sector and months. The run's own are read, and others worked out.</summary>
    /// <exception cref="InputException">The model has no such variable, or the question cannot be understood.</exception>
    public Answer Ask(Question question, RunOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(question);
        IReadOnlyList<double> periods = question.ReturnPeriods.Count > 0 ? question.ReturnPeriods : Settings.ReturnPeriods;
        SettingRules.Validate(new StudySettings { ReturnPeriods = periods });
        CriteriaLayout layout = new(Settings.Criteria);
        StudyQuery query = new(
            Settings.Criteria,
            QueryWords.ParseSector(question.Sector, layout),
            QueryWords.ParseMonths(question.Months, layout));
        SavedValues? saved = file.ValuesOf(question.Variable);
        if (question.Levels.Count == 0 && saved is not null && query.LookUp(saved, layout, periods) is { } rows)
        {
            return new(file.Digest, saved.Variable, saved.Basis, rows);
        }

        // The simulation must reach the longest period that is asked for.
        Workers workers = new StudyProgress(options).Workers;
        StudySettings reaching = Settings with { ReturnPeriods = [.. Settings.ReturnPeriods, .. periods] };
        FittedStudy study = file.ReadStudy(workers) with { Settings = reaching };
        string variable = question.Variable ?? new StudyCriteria(study, layout, [], workers).Names.First();
        ReturnCurve curve = query.WorkOut(study, variable, workers);

        // A longer period than the run's takes other storms, whose values are not expected to be the same.
        bool isSameSimulation = periods.Max() <= StudyCriteria.LongestPeriodOf(Settings);
        return new(file.Digest, curve.Variable, StudyBasis.Of(study, variable), [.. periods.Select(curve.LevelAt)])
        {
            Levels = question.Levels,
            Findings = saved is not null && isSameSimulation ? query.Check(curve, saved, layout, Settings.ReturnPeriods) : [],
            ReturnPeriods = [.. question.Levels.Select(curve.ReturnPeriodOf)],
        };
    }

    /// <summary>Writes simulated storms, or their sea states, to a file that is either whole or absent.</summary>
    /// <param name="path">The file, whose name ends in .parquet or .csv.</param>
    /// <param name="request">What to simulate.</param>
    /// <param name="options">Threads, progress and cancellation.</param>
    /// <exception cref="InputException">The file has another kind of name, or exists and may not be replaced.</exception>
    public SimulationTotals Simulate(string path, SimulationRequest request, RunOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(request);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(request.Years);
        string ending = Path.GetExtension(path).ToLowerInvariant();
        if (ending is not (".csv" or ".parquet"))
        {
            throw InputException.OfOutput($"Storms cannot be written to '{path}'. Give a file name that ends in .parquet or .csv.");
        }

        StudyProgress progress = new(options);
        StormCatalogue catalogue = new(file.ReadStudy(progress.Workers), request.Seed ?? Settings.Seed, request.Above, request.StormsOnly);
        return progress.Stage($"Simulating {request.Years} years", () =>
        {
            CatalogueExport export = new(catalogue, request.Years, progress.Workers, progress.ReportShare);
            AtomicFile.Write(path, request.Overwrite, ending == ".csv" ? export.WriteCsv : export.WriteParquet);
            return new SimulationTotals(export.Storms, export.Rows);
        });
    }
}
