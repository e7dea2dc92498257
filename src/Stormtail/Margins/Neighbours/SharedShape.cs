namespace Stormtail.Margins;

/// <summary>A normal belief about the level of a tail's shape ξ.</summary>
internal readonly record struct ShapeEstimate(double Mean, double Variance);

/// <summary>What a site's neighbours add to its own storms about the shape of a tail above one threshold.</summary>
/// <param name="Alone">The estimate from the site's own storms.</param>
/// <param name="Together">The estimate from those and the neighbours'.</param>
/// <param name="Neighbours">How many neighbours have a part in that.</param>
/// <param name="Weight">Their share of it in all, from 0 to 1.</param>
internal sealed record SharedShape(ShapeEstimate Alone, ShapeEstimate Together, int Neighbours, double Weight)
{
    /// <summary>How many independent records like the site's own would tell the shape as well.</summary>
    public double EffectiveSites => Alone.Variance / Together.Variance;

    public static SharedShape None(ShapeEstimate alone) => new(alone, alone, Neighbours: 0, Weight: 0);

    /// <summary>A belief that does not hold the neighbours' storms yet, with those added.</summary>
    /// <remarks>
    /// The site's own storms are in its likelihood, and must not come in twice. So what is added is the normal density of
    /// <see cref="Together"/> divided by that of <see cref="Alone"/>, which is 1 for neighbours that only repeat the site's storms.
    /// </remarks>
    public ShapeEstimate AddTo(ShapeEstimate belief)
    {
        if (Weight == 0)
        {
            return belief;
        }

        double precision = (1 / belief.Variance) + (1 / Together.Variance) - (1 / Alone.Variance);
        double pull = (belief.Mean / belief.Variance) + (Together.Mean / Together.Variance) - (Alone.Mean / Alone.Variance);
        return new(pull / precision, 1 / precision);
    }
}
