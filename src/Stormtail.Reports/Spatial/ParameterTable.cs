using Stormtail.Reports.Pages;
using Stormtail.Spatial;
using Stormtail.Spatial.Choice;
using Stormtail.Spatial.Fitting;

namespace Stormtail.Reports.Spatial;

/// <summary>The parameters of some models that are single numbers, not curves.</summary>
internal static class ParameterTable
{
    private const int Digits = 3;

    private static readonly Dictionary<string, string> Labels = new()
    {
        ["kappa1"] = "κ1 (km)",
        ["kappa2"] = "κ2",
        ["mean_range"] = "Range of the mean (km)",
        ["mean_power"] = "Power of the mean",
        ["sigma_range"] = "Range of σ (km)",
        ["sigma_power"] = "Power of σ",
        ["beta_near"] = "β nearby",
        ["beta_hump"] = "Hump of β",
        ["delta_near"] = "δ − 1 nearby",
        ["delta_hump"] = "Hump of δ",
        ["residual_range"] = "Residuals' range (km)",
        ["residual_power"] = "Residuals' power",
        ["rho"] = "ρ between neighbours",
        ["range"] = "Range (km)",
        ["power"] = "Power",
        ["anisotropy_ratio"] = "Long axis over short",
        [ModelParameter.OrientationName] = "Long axis (° from north)",
    };

    public static Table Of(string title, IEnumerable<FittedDependence> models) =>
        new(title, ["Model", "Parameter", "Estimate", "Raw 95% interval", "Adjusted 95% interval"], models.SelectMany(Rows));

    /// <summary>A model's rows, of which the first names it.</summary>
    private static IEnumerable<IReadOnlyList<Cell>> Rows(FittedDependence model) => model.Parameters
        .Where(parameter => Labels.ContainsKey(parameter.Name))
        .Select(IReadOnlyList<Cell> (parameter, index) =>
        [
            index == 0 ? model.Title() : "",
            Labels[parameter.Name],
            Numbers.Plain(parameter.Raw.Estimate, Digits),
            Range(parameter.Raw),
            Range(parameter.Adjusted),
        ]);

    private static string Range(Interval interval) => double.IsNaN(interval.Lower)
        ? Numbers.Missing
        : $"{Numbers.Plain(interval.Lower, Digits)} to {Numbers.Plain(interval.Upper, Digits)}";
}
