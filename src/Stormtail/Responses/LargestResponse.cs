using System.Numerics;
using Stormtail.Numerics;
using Stormtail.Storms;

namespace Stormtail.Responses;

/// <summary>
/// The largest value of a user's response in a sea state. The chance that one wave's response exceeds a level is the
/// sum, over the sizes at which the response rises through it, of the chance of a larger wave, less the same sum where it
/// falls. A sea state that lacks an input adds no hazard, and its largest value is NaN.
/// </summary>
internal sealed class LargestResponse(ResponseFunction function, WaveModel? model) : IShortTermDistribution
{
    private const int BatchSize = 256;

    private readonly ResponseCurve curve = new(function);
    private WaveDistribution waves;

    // Crossings wait in a batch until their probabilities are computed together. One that falls has its index inverted.
    private readonly float[] crossingSizes = new float[BatchSize];
    private readonly int[] crossingLevels = new int[BatchSize];
    private float[] exceedances = [];

    public void Load(Trajectory trajectory, int seaState)
    {
        ResponseInputs inputs = function.Inputs;
        waves = inputs.Wave is null ? default : inputs.Wave == WaveMeasure.Height ? model!.Heights(trajectory, seaState) : model!.Crests(trajectory, seaState);
        if (double.IsNaN(waves.Scale) || !function.Load(trajectory, seaState, waves, inputs.UsesLevel ? model!.SurgeOf(trajectory, seaState) : 0))
        {
            curve.SetConstant(double.NaN);
        }
        else if (waves.IsCalm)
        {
            curve.SetConstant(function.At(0));
        }
        else
        {
            curve.Trace(waves);
        }
    }

    public void AddHazards(LevelGrid levels, Span<float> hazards)
    {
        int start = levels.CountBelow(curve.Floor);
        SingleMath.AddCertain(hazards[..start]);
        if (!(curve.Ceiling > curve.Floor))
        {
            return;
        }

        if (exceedances.Length < levels.Count + Vector<float>.Count)
        {
            exceedances = new float[levels.Count + Vector<float>.Count];
        }

        int end = levels.CountBelow(curve.Ceiling);
        exceedances.AsSpan(start, end - start + Vector<float>.Count).Clear();
        for (int i = start; i < end && levels[i] < curve.First; i++)
        {
            exceedances[i] = 1;
        }

        AddCrossings(levels.Levels[..end], start);
        for (int i = start; i < end; i += Vector<float>.Count)
        {
            Vector<float> exceedance = Vector.MaxNative(new Vector<float>(exceedances, i), Vector<float>.Zero);
            SingleMath.Add(WaveDistribution.HazardsOf(exceedance, (float)waves.Count), hazards[i..levels.Count]);
        }
    }

    public double Hazard(double level)
    {
        if (level < curve.Floor || !(level < curve.Ceiling))
        {
            return level < curve.Floor ? IShortTermDistribution.Certain : 0;
        }

        double exceedance = curve.First > level ? 1 : 0;
        foreach (ref readonly Arc arc in curve.Arcs)
        {
            if ((arc.From > level) != (arc.To > level))
            {
                exceedance += (arc.To > level ? 1 : -1) * waves.Exceedance(arc.SizeAt(level));
            }
        }

        return waves.HazardOf(Math.Max(exceedance, 0));
    }

    public double Largest(double exceedanceProbability)
    {
        if (!(curve.Ceiling > curve.Floor))
        {
            return curve.Floor;
        }

        if (curve.OnlyRises)
        {
            return function.At(waves.Largest(exceedanceProbability));
        }

        double hazard = WaveDistribution.HazardOfProbability(exceedanceProbability), low = curve.Floor, high = curve.Ceiling;
        if (Hazard(low) <= hazard)
        {
            return low;
        }

        for (int halving = 0; halving < 200 && high - low > 1e-10 * Math.Abs(high); halving++)
        {
            double middle = (low + high) / 2;
            (low, high) = Hazard(middle) > hazard ? (middle, high) : (low, middle);
        }

        return high;
    }

    private void AddCrossings(ReadOnlySpan<double> levels, int start)
    {
        int waiting = 0, level = start;
        foreach (ref readonly Arc arc in curve.Arcs)
        {
            // Arcs mostly follow on from each other, so the search starts where the last one ended.
            (double low, double high, int inversion) = arc.To > arc.From ? (arc.From, arc.To, 0) : (arc.To, arc.From, -1);
            while (level > start && levels[level - 1] >= low)
            {
                level--;
            }

            for (; level < levels.Length && levels[level] < high; level++)
            {
                if (levels[level] >= low)
                {
                    (crossingSizes[waiting], crossingLevels[waiting]) = ((float)arc.SizeAt(levels[level]), level ^ inversion);
                    if (++waiting == BatchSize)
                    {
                        Flush(waiting);
                        waiting = 0;
                    }
                }
            }
        }

        Flush(waiting);
    }

    private void Flush(int count)
    {
        float shape = (float)waves.Shape, perScale = (float)(1 / waves.Scale);
        for (int i = 0; i < count; i += Vector<float>.Count)
        {
            Vector<float> relative = Vector.MaxNative(new Vector<float>(crossingSizes, i) * perScale, new(1e-30f));
            WaveDistribution.Exceedances(SingleMath.Log2(relative) * shape).CopyTo(crossingSizes, i);
        }

        for (int i = 0; i < count; i++)
        {
            int level = crossingLevels[i];
            exceedances[level < 0 ? ~level : level] += level < 0 ? -crossingSizes[i] : crossingSizes[i];
        }
    }
}
