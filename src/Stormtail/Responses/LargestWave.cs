using System.Numerics;
using Stormtail.Numerics;
using Stormtail.Storms;

namespace Stormtail.Responses;

/// <summary>What is measured of a single wave.</summary>
internal enum WaveMeasure
{
    Height,

    /// <summary>Above still water.</summary>
    Crest,

    /// <summary>Above mean level: the crest plus the surge.</summary>
    CrestLevel,
}

/// <summary>The largest wave height or crest of a sea state. One that lacks a value adds no hazard, and its largest is NaN.</summary>
internal sealed class LargestWave(WaveModel model, WaveMeasure measure) : IShortTermDistribution
{
    private WaveDistribution waves;
    private double offset;

    // The last grid's levels and their logarithms in single precision, padded by a vector.
    private LevelGrid? grid;
    private float[] singles = [], logs = [];

    public void Load(Trajectory trajectory, int seaState)
    {
        waves = measure == WaveMeasure.Height ? model.Heights(trajectory, seaState) : model.Crests(trajectory, seaState);
        offset = double.IsNaN(waves.Scale) ? double.NaN : measure == WaveMeasure.CrestLevel ? model.SurgeOf(trajectory, seaState) : 0;
    }

    public void AddHazards(LevelGrid levels, Span<float> hazards)
    {
        hazards = hazards[..levels.Count];
        if (waves.IsCalm || double.IsNaN(offset))
        {
            SingleMath.AddCertain(hazards[..levels.CountBelow(offset)]);
            return;
        }

        if (levels != grid)
        {
            Adopt(levels);
        }

        // Starting on a whole vector keeps successive sea states' loads and stores in step.
        int width = Vector<float>.Count, start = levels.CountBelow(offset + waves.CertainSize) / width * width;
        SingleMath.AddCertain(hazards[..start]);
        float shape = (float)waves.Shape, count = (float)waves.Count;
        Vector<float> logScale = new(MathF.Log2((float)waves.Scale)), shift = new((float)offset);
        float top = (float)(offset + waves.NegligibleSize);
        for (int i = start; i < hazards.Length && singles[i] < top; i += width)
        {
            Vector<float> log = offset == 0 ? new(logs, i) : LogOfSize(new Vector<float>(singles, i) - shift);
            SingleMath.Add(WaveDistribution.HazardsOf(WaveDistribution.Exceedances((log - logScale) * shape), count), hazards[i..]);
        }
    }

    public double Hazard(double level) => waves.IsCalm || double.IsNaN(offset)
        ? (level < offset ? IShortTermDistribution.Certain : 0)
        : waves.HazardOf(waves.Exceedance(level - offset));

    public double Largest(double exceedanceProbability) => offset + (waves.IsCalm ? 0 : waves.Largest(exceedanceProbability));

    private static Vector<float> LogOfSize(Vector<float> size) => SingleMath.Log2(Vector.MaxNative(size, new(1e-30f)));

    private void Adopt(LevelGrid levels)
    {
        grid = levels;
        if (singles.Length < levels.Count + Vector<float>.Count)
        {
            singles = new float[levels.Count + Vector<float>.Count];
            logs = new float[singles.Length];
        }

        for (int i = 0; i < levels.Count; i++)
        {
            singles[i] = (float)levels[i];
        }

        for (int i = 0; i < levels.Count; i += Vector<float>.Count)
        {
            LogOfSize(new(singles, i)).CopyTo(logs, i);
        }
    }
}
