namespace Stormtail.Spatial.Peaks;

/// <summary>
/// Links three scales at one site: Hs; the overall Laplace scale, on which a level's place is its place among all
/// storms; and the local Laplace scale of one storm's direction and season, on which dependence is modelled.
/// </summary>
internal interface ISiteMargin
{
    /// <summary>The size of the ensemble; 1 where the margin is known.</summary>
    int Members { get; }

    double ToLocal(int storm, double overall);

    double ToOverall(int storm, double local);

    /// <summary>Hs in metres, or the value on the scale of transformed data, in one member or as their median.</summary>
    double Level(double overall, int? member = null);
}
