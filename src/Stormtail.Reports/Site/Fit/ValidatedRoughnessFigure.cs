using Stormtail.Inference;
using Stormtail.Reports.Figures;

namespace Stormtail.Reports.Site;

/// <summary>The cross-validation from which each fit's roughness was drawn (Hansen et al., 2020, figure 3).</summary>
internal static class ValidatedRoughnessFigure
{
    // A roughness that scores this much below the best is never drawn, and lower scores would flatten all that matters.
    private const double DeepestLoss = 10;

    private const string Score = "Score less the best";

    /// <summary>The figure; null where the fits had a prior on roughness.</summary>
    public static Figure? Of(string variable, FitDiagnostics[] fits)
    {
        Panel[] panels = [.. fits.Where(fit => fit.Validation is not null).Reverse().SelectMany(PanelsOf)];
        if (panels.Length == 0)
        {
            return null;
        }

        string caption = "The score is the log-likelihood of each storm under the fit to all the others, and higher is better. "
            + "A fit with two parameters first takes the best ratio of their variances σ². At that ratio it scores a grid of the "
            + "standard deviation σ along each covariate, and the members draw theirs in proportion to the exponentiated score. "
            + $"Scores are cut off at {Numbers.Plain(DeepestLoss)} below the best. "
            + "Where they stay level toward a small σ, no variation is needed.";
        string title = $"Cross-validation of the roughness of {variable}";
        return new("roughness-scores", title, caption, panels) { Columns = 2, PanelHeight = 210 };
    }

    private static IEnumerable<Panel> PanelsOf(FitDiagnostics fit)
    {
        ValidationScores scores = fit.Validation!;
        double[] Drawn(TriedRoughness axis) => fit.Roughness.First(draws => draws.Term == axis.Term).Deviations;

        if (scores.Ratios.Length > 0)
        {
            string ratio = $"σ² of {fit.Traces[0].Parameter} / σ² of {fit.Traces[^1].Parameter}";
            yield return Profile(fit.Name, ratio, scores.Ratios, scores.RatioScores)
                .VerticalLine(scores.Ratios[scores.Ratios.Length / 2], Palette.Ink, "Ratio taken");
        }

        if (scores.Axes is [TriedRoughness only])
        {
            double[] drawn = Drawn(only);
            yield return Profile(fit.Name, $"σ of {only.Term}", only.Deviations, scores.Scores)
                .Points(drawn, drawn.Select(_ => -DeepestLoss), Palette.Red, "Member");
        }

        if (scores.Axes is [TriedRoughness across, TriedRoughness up])
        {
            (double[] columns, double[] rows, double[] losses) = (EdgesOf(across), EdgesOf(up), LessTheBest(scores.Scores));
            Scale Along(TriedRoughness axis, double[] edges) => Scale.Log($"σ of {axis.Term}", edges[0], edges[^1]);

            yield return new Panel(Along(across, columns), Along(up, rows), fit.Name) { Note = "score" }
                .Heat(columns, rows, (column, row) => losses[(column * up.Deviations.Length) + row], new("", -DeepestLoss, 0))
                .Points(Drawn(across), Drawn(up), Palette.Red, "Member");
        }
    }

    private static Panel Profile(string title, string axis, double[] values, double[] scores) =>
        new Panel(Scale.Log(axis), new(Score), title).Line(values, LessTheBest(scores), Palette.Blue, "Cross-validated score");

    private static double[] LessTheBest(double[] scores) => Array.ConvertAll(scores, score => Math.Max(score - scores.Max(), -DeepestLoss));

    /// <summary>Each value stands for half a doubling to either side of it.</summary>
    private static double[] EdgesOf(TriedRoughness axis) =>
        [.. axis.Deviations.Select(deviation => deviation / Math.Sqrt(2)), axis.Deviations[^1] * Math.Sqrt(2)];
}
