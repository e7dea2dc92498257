using Stormtail.IO.Results;
using Stormtail.Spatial;
using Stormtail.Spatial.Choice;
using Stormtail.Spatial.Fitting;
using Stormtail.Spatial.Geometry;
using Stormtail.Spatial.MaxStable;

namespace Stormtail.IO.Spatial;

/// <summary>The result files of a spatial study.</summary>
internal static class SpatialTables
{
    private const string Empirical = "empirical", TooRare = "too rare to estimate from the simulated storms";

    private static readonly string[] Estimates = ["estimate", "lower", "upper"];
    private static readonly string[] DependenceHeader = ["model", "parameter", "distance_km", .. Estimates];
    private static readonly string[] PeaksHeader =
        ["model", "given_site", "return_period", "site", "distance_km", "p10", "p90", "median", "lower", "upper"];

    private static readonly string[] ModelsHeader =
    [
        "model", "log_likelihood", "dic", "clic", "r_hat", "effective_draws", "acceptance", "preferred",
        "chi_misfit", "chi_missed", "keef_cost", "recommended",
    ];

    private static readonly (string Name, string[] Header, Action<CsvWriter, SpatialResults> WriteRows)[] Tables =
    [
        ("dependence.csv", DependenceHeader, WriteDependence),
        ("dependence-raw.csv", DependenceHeader, WriteRawDependence),
        ("diagnostics.csv", ["measure", "level", "distance_km", "pairs", .. Estimates], WriteDiagnostics),
        ("extremal-coefficients.csv", ["model", "orientation", "distance_km", .. Estimates], WriteExtremalCoefficients),
        ("models.csv", ModelsHeader, WriteModels),
        ("chi-checks.csv", ["model", "level", "from_km", "to_km", "observed", "standard_error", "modelled", "missed"], WriteChiChecks),
        ("transects.csv", ["first_site", "last_site", "sites", "orientation", "range_km", "lower", "upper"], WriteTransects),
        ("return-values.csv", ["site", "return_period", "median", "lower", "upper"], WriteReturnValues),
        ("associated-peaks.csv", PeaksHeader, WriteAssociatedPeaks),
        ("joint-exceedance.csv", ["model", "return_period", "at_least_sites", "yearly_chance", "lower", "upper", "note"], WriteChances),
        ("fields.csv", ["model", "return_period", "field", "site", "peak"], WriteFields),
    ];

    public static IEnumerable<string> Names =>
        [.. Tables.Select(table => table.Name), PeakExport.SitesName, PeakExport.PeaksName, StudyFile.DefaultName, RunFile.Name];

    public static void Write(ResultsFolder folder, SpatialResults results, StudyFile study, IEnumerable<FileChecksum> inputs)
    {
        foreach ((string name, string[] header, Action<CsvWriter, SpatialResults> writeRows) in Tables)
        {
            using CsvWriter table = folder.CreateTable(name, header);
            writeRows(table, results);
        }

        PeakExport.WriteSites(folder.Create(PeakExport.SitesName), results.Peaks);
        PeakExport.WritePeaks(folder.Create(PeakExport.PeaksName), results.Peaks);
        folder.WriteText(StudyFile.DefaultName, study.ToToml(folder.FullPath, "A spatial study. Run it with: stormtail spatial <this file>"));
        JsonOutput.Write(folder.Create(RunFile.Name), json =>
        {
            RunFile.WriteOrigin(json, results.Seed, results.Peaks.IsSynthetic, inputs);
            RunFile.WritePreset(json, study.Settings.Preset, study.PresetOverrides);
            json.WriteNumber("sites", results.Layout.Count);
            json.WriteNumber("storms", results.Peaks.StormCount);
            json.WriteFinite("storms_a_year", results.Peaks.Rates?.Sum());
            json.WriteString("reference", results.Peaks.Reference.Name);
            json.WriteString("recommended_model", results.Choice.Recommended.Name);
            json.WriteString("advice", results.Choice.Advice);
            json.WriteFindings(results.Findings);
            RunFile.WriteTimings(json, results.Timings);
        });
    }

    private static CsvWriter Interval(this CsvWriter table, Interval interval) =>
        table.Number(interval.Estimate).Number(interval.Lower).Number(interval.Upper);

    private static CsvWriter YesOrNo(this CsvWriter table, bool value) => table.Text(value ? "yes" : "no");

    private static (string Name, Interval Value)[] Measures(EmpiricalDependence seen) =>
        [("chi", seen.Chi), ("chi_bar", seen.ChiBar), ("eta", seen.Eta), ("extremal_coefficient", seen.ExtremalCoefficient)];

    private static void WriteDependence(CsvWriter table, SpatialResults results)
    {
        void Row(string model, string parameter, double? distance, Interval value) =>
            table.Text(model).Text(parameter).Number(distance).Interval(value).EndRow();

        var measures = results.AtThreshold.SelectMany(seen => Measures(seen).Select(one => (one.Name, seen.Pairs.DistanceKm, one.Value)));
        foreach (var measure in measures.GroupBy(one => one.Name).SelectMany(group => group))
        {
            Row(Empirical, measure.Name, measure.DistanceKm, measure.Value);
        }

        foreach (FittedDependence model in results.Models)
        {
            Array.ForEach(model.Parameters, parameter => Row(model.Name, parameter.Name, parameter.DistanceKm, parameter.Adjusted));
            foreach ((string name, Interval[] curve) in new[] { ("chi", model.Chi), ("extremal_coefficient", model.ExtremalCoefficients) })
            {
                foreach ((EmpiricalDependence seen, Interval value) in results.AtThreshold.Zip(curve))
                {
                    Row(model.Name, name, seen.Pairs.DistanceKm, value);
                }
            }

            table.Text(model.Name).Text("log_likelihood").Number(null).Number(model.Fit.LogLikelihood, "F3").Number(null).Number(null).EndRow();
        }
    }

    private static void WriteRawDependence(CsvWriter table, SpatialResults results)
    {
        foreach (FittedDependence model in results.Models)
        {
            foreach (ParameterEstimate parameter in model.Parameters)
            {
                table.Text(model.Name).Text(parameter.Name).Number(parameter.DistanceKm).Interval(parameter.Raw).EndRow();
            }
        }
    }

    private static void WriteDiagnostics(CsvWriter table, SpatialResults results)
    {
        foreach (EmpiricalDependence seen in results.ByLevel)
        {
            foreach ((string name, Interval value) in Measures(seen))
            {
                table.Text(name).Number(seen.Level).Number(seen.Pairs.DistanceKm).Count(seen.Pairs.Pairs.Length).Interval(value).EndRow();
            }
        }
    }

    private static void WriteExtremalCoefficients(CsvWriter table, SpatialResults results)
    {
        EmpiricalDependence[] classes = [.. results.AtThreshold, .. results.ByOrientation];
        IEnumerable<(string, Interval[])> curves = results.Models.Select(model => (model.Name, model.ExtremalCoefficients));
        foreach ((string model, Interval[] curve) in curves.Prepend((Empirical, Array.ConvertAll(classes, seen => seen.ExtremalCoefficient))))
        {
            foreach ((EmpiricalDependence seen, Interval value) in classes.Zip(curve))
            {
                string orientation = seen.Pairs.Orientation is { } axis ? Invariant($"{axis}") : "all";
                table.Text(model).Text(orientation).Number(seen.Pairs.DistanceKm).Interval(value).EndRow();
            }
        }
    }

    private static void WriteModels(CsvWriter table, SpatialResults results)
    {
        KeefEffect? keef = results.Choice.Keef;
        foreach (FittedDependence model in results.Models)
        {
            ChainResult? chain = model.Fit.Chain;
            table.Text(model.Name).Number(model.Fit.LogLikelihood, "F3").Number(chain?.Dic, "F1").Number(model.Fit.Clic, "F1")
                .Number(chain?.RHat, "G4").Number(chain?.EffectiveDraws, "F0").Number(chain?.Acceptance, "F2")
                .YesOrNo(results.Choice.Preferred.Contains(model))
                .Number(model.Verdict.Misfit, "F2").YesOrNo(!model.Verdict.Passes)
                .Number(model == keef?.Constrained ? keef.Cost : null, "F1")
                .YesOrNo(model == results.Choice.Recommended).EndRow();
        }
    }

    private static void WriteChiChecks(CsvWriter table, SpatialResults results)
    {
        foreach (FittedDependence model in results.Models)
        {
            foreach (ChiCheck check in model.Verdict.Checks)
            {
                table.Text(model.Name).Number(check.Level).Number(check.FromKm).Number(check.ToKm)
                    .Number(check.Observed).Number(check.StandardError).Number(check.Modelled).YesOrNo(check.IsMissed).EndRow();
            }
        }
    }

    private static void WriteTransects(CsvWriter table, SpatialResults results)
    {
        IReadOnlyList<Site> sites = results.Layout.Sites;
        foreach (TransectScale line in results.Transects)
        {
            table.Text(sites[line.Sites[0]].Name).Text(sites[line.Sites[^1]].Name).Count(line.Sites.Length)
                .Number(line.Orientation, "F1").Interval(line.RangeKm).EndRow();
        }
    }

    private static void WriteReturnValues(CsvWriter table, SpatialResults results)
    {
        foreach (SpatialAnswer answer in results.Answers.Where(answer => answer.ReturnPeriod is not null).DistinctBy(answer => answer.ReturnPeriod))
        {
            foreach ((Site site, Interval value) in results.Layout.Sites.Zip(answer.ReturnValues))
            {
                table.Text(site.Name).Number(answer.ReturnPeriod).Interval(value).EndRow();
            }
        }
    }

    private static void WriteAssociatedPeaks(CsvWriter table, SpatialResults results)
    {
        foreach (SpatialAnswer answer in results.Answers)
        {
            foreach ((int site, AssociatedPeak peak) in answer.Associated.Index())
            {
                table.Text(answer.Model).Text(results.Peaks.Reference.Name).Number(answer.ReturnPeriod).Text(results.Layout.Sites[site].Name)
                    .Number(results.Layout.Distance(results.Reference, site)).Number(peak.P10).Number(peak.P90).Interval(peak.Median).EndRow();
            }
        }
    }

    private static void WriteChances(CsvWriter table, SpatialResults results)
    {
        foreach (SpatialAnswer answer in results.Answers)
        {
            foreach ((int index, Interval chance) in answer.Chances.Index())
            {
                string note = chance switch
                {
                    { Estimate: double.NaN } => TooRare,
                    { Lower: double.NaN, Upper: not double.NaN } => $"the lower limit is {TooRare}",
                    _ => "",
                };
                table.Text(answer.Model).Number(answer.ReturnPeriod).Count(index + 1).Interval(chance).Text(note).EndRow();
            }
        }
    }

    private static void WriteFields(CsvWriter table, SpatialResults results)
    {
        foreach (SpatialAnswer answer in results.Answers)
        {
            foreach ((int index, double[] field) in answer.Fields.Index())
            {
                foreach ((Site site, double peak) in results.Layout.Sites.Zip(field))
                {
                    table.Text(answer.Model).Number(answer.ReturnPeriod).Count(index + 1).Text(site.Name).Number(peak, "G5").EndRow();
                }
            }
        }
    }
}
