using Stormtail.Records;

namespace Stormtail.Preparation;

/// <summary>The tidal current at a site.</summary>
/// <param name="East">Its component toward the east.</param>
/// <param name="North">Its component toward the north.</param>
internal sealed record CurrentTide(HarmonicTide East, HarmonicTide North) : IStepDetail
{
    /// <summary>Whether the record's own current holds it, and is not a residual that it is added to.</summary>
    public bool IsInRecord { get; init; } = true;

    /// <summary>The greatest speed of the tide alone in a cycle of the moon's node.</summary>
    public double HighestSpeed() => East.Table.Values.Zip(North.Table.Values, float.Hypot).Max();
}

/// <summary>A current as its components.</summary>
internal readonly record struct CurrentVector(double East, double North)
{
    public double Speed => Math.Sqrt((East * East) + (North * North));

    /// <summary>The direction that it goes to, as <see cref="Variable.CurrentDirection"/> has it.</summary>
    /// <remarks>
    /// A study takes millions of these, so the arctangent within an octant is Hastings's polynomial, which is good to a thousandth of a
    /// degree (Abramowitz and Stegun, 4.4.47).
    /// </remarks>
    public double Direction
    {
        get
        {
            (double across, double along) = (Math.Abs(East), Math.Abs(North));
            double ratio = double.MinNative(across, along) / (double.MaxNative(across, along) + double.Epsilon), square = ratio * ratio;
            double higherTerms = 0.1801410 + (square * (-0.0851330 + (square * 0.0208351)));
            double radians = ratio * (0.9998660 + (square * (-0.3302995 + (square * higherTerms))));
            double inOctant = radians * (180 / Math.PI);
            double inQuadrant = across > along ? 90 - inOctant : inOctant;
            double fromNorth = North < 0 ? 180 - inQuadrant : inQuadrant;
            return East < 0 && fromNorth > 1e-9 ? 360 - fromNorth : fromNorth;
        }
    }

    public static CurrentVector Of(double speed, double direction)
    {
        (double sine, double cosine) = double.SinCosPi(direction / 180);
        return new(speed * sine, speed * cosine);
    }

    public CurrentVector Plus(double east, double north) => new(East + east, North + north);
}
