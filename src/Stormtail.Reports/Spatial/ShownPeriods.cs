using Stormtail.Spatial;

namespace Stormtail.Reports.Spatial;

/// <summary>The return periods that get a panel in the figures of a spatial study.</summary>
internal static class ShownPeriods
{
    private const int MostPeriods = 4;

    /// <summary>The answers of a few return periods from the shortest to the longest, the headline's among them.</summary>
    public static IEnumerable<SpatialAnswer[]> Of(SpatialResults results)
    {
        SpatialAnswer[][] all = [.. results.Answers.GroupBy(answer => answer.ReturnPeriod).Select(group => group.ToArray())];

        // The headline and the two ends come first, and then the periods nearest to ten years.
        double Rank(int index)
        {
            SpatialAnswer answer = all[index][0];
            if (answer == results.Headline[0] || index == 0 || index == all.Length - 1)
            {
                return 0;
            }

            double decadesFromTenYears = Math.Abs(Math.Log10(answer.ReturnPeriod!.Value) - 1);
            return decadesFromTenYears + 1;
        }

        return Enumerable.Range(0, all.Length).OrderBy(Rank).Take(MostPeriods).Order().Select(index => all[index]);
    }

    public static string Title(SpatialAnswer answer)
    {
        if (answer.ReturnPeriod is not { } years)
        {
            return "";
        }

        string unit = years == 1 ? "year" : "years";
        return $"{Numbers.Plain(years)} {unit}";
    }
}
