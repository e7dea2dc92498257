namespace Stormtail.Covariates;

/// <summary>Tells the site of the results from its pooled neighbours.</summary>
internal static class PooledLocations
{
    public static bool IsAtSite(this SplineBasis basis, Location location)
    {
        for (int axis = 0; axis < basis.Axes.Count; axis++)
        {
            if (basis.Axes[axis] is { IsPosition: true } position && location.Covariates[position.Index] != position.Stated)
            {
                return false;
            }
        }

        return true;
    }
}
