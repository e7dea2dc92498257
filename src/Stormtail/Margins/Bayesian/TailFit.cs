using Stormtail.Covariates;
using Stormtail.Inference;
using Stormtail.Numerics;

namespace Stormtail.Margins;

/// <summary>Fits one tail for every member, beyond a threshold that the member's own bulk and probability give.</summary>
internal sealed class TailFit(MarginSample sample, GammaBulk[] bulks, TailSide side, MarginSettings settings)
{
    // The far return values follow the shape of this tail above all, so its members are spread evenly over the shape's posterior.
    private const int RankedDrawsOfDefiningTail = 6;

    private readonly BulkTraits usualTraits = UsualTraits(sample, bulks[0], settings);
    private readonly SurfaceValues atStorms = new(sample.Basis, sample.Locations);
    private readonly UpperTailPrior upperPrior =
        sample.IsAssociated ? Priors.AssociatedTail : new(settings.ShapeCentre, settings.ShapeSpread, settings.ScaleVariation);

    // A tail that does not follow the bulk measures all its excesses in one unit.
    private readonly double? unit = settings.LinkedTail ? null : UsualExcess(sample, bulks[0], side, settings);

    private bool IsUpper => side == TailSide.Upper;

    /// <summary>Neighbours speak of the tail of all storms, and so not of one from which a second population was set aside.</summary>
    private SharedTail? Shared =>
        IsUpper && sample is { DefinesStorms: true, SetAside: null } ? settings.SharedTailOf(sample.Variable.Name) : null;

    public Fitted<MarginTail> Fit(RandomStream random, Workers workers)
    {
        SplineModel model = new(sample.Basis, PriorsOfSide());
        double[] probabilities = DrawProbabilities(model, random.Fork("thresholds"), workers);
        GammaCut[] cuts = Array.ConvertAll(probabilities, probability => new GammaCut(probability));
        SplineModel[]? withNeighbours = Shared?.ModelsOf(model, settings.UpperThreshold, probabilities);
        double[] counts = new double[bulks.Length];
        SplineLikelihood LikelihoodOf(int member)
        {
            SplineLikelihood likelihood = Exceedances(withNeighbours?[member] ?? model, member, cuts[member]);
            counts[member] = likelihood.Likelihood.TotalWeight;
            return likelihood;
        }

        Fitted<TailDraw> draws = Sample(model, probabilities, LikelihoodOf, random, workers);
        RandomStream shares = random.Fork("shares");
        double ofAll = sample.Locations.Sum(sample.Basis.WeightAt);
        MarginTail Member(TailDraw draw, int member)
        {
            double total = sample.SetAside is null ? ofAll : sample.KeptBy(member).Locations.Sum(sample.Basis.WeightAt);
            return TailOf(draw, cuts[member], DrawShare(cuts[member], counts[member], total, shares));
        }

        return new([.. draws.Members.Select(Member)], draws.Diagnostics);
    }

    /// <summary>The first member's upper tail above one threshold, with a vague prior on the level of ξ, and its mode.</summary>
    public (SplineLikelihood Likelihood, PosteriorMode Mode) Trial(GammaCut cut)
    {
        SplineModel model = new(sample.Basis, UpperPriorsWith(upperPrior.Shape, Priors.FlatWithinBounds));
        SplineLikelihood likelihood = Exceedances(model, member: 0, cut);
        return (likelihood, PosteriorMode.Find(likelihood, model.Prior, tolerance: 0.01));
    }

    private static BulkTraits UsualTraits(MarginSample sample, GammaBulk bulk, MarginSettings settings)
    {
        GammaCut cut = new(settings.UpperThreshold.Average());
        IEnumerable<LocalBulk> locals = sample.Locations.Select(location => bulk.At(location));
        BulkTraits[] all = [.. locals.Select(local => BulkTraits.Of(local, local.Start(cut, TailSide.Upper)))];

        // A pooled neighbour counts as it does in the fit. Where that is little, its bulk is hardly known and differs from seed to seed.
        double[] weights = Array.ConvertAll(sample.Locations, sample.Basis.WeightAt);
        double Mean(Func<BulkTraits, double> trait) => all.Zip(weights, (traits, weight) => weight * trait(traits)).Sum() / weights.Sum();

        return new(Mean(traits => traits.Dispersion), Mean(traits => traits.Severity));
    }

    private static double UsualExcess(MarginSample sample, GammaBulk bulk, TailSide side, MarginSettings settings)
    {
        GammaCut cut = new((side == TailSide.Upper ? settings.UpperThreshold : settings.LowerThreshold).Average());
        return sample.Locations.Average(location => bulk.At(location).Start(cut, side).Unit);
    }

    private ParameterPrior[] UpperPriorsWith(double shape, double shapeDeviation)
    {
        ParameterPrior[] linked = Priors.UpperTail(upperPrior with { Shape = shape }, shapeDeviation, settings.ShapeVariation);
        return settings.LinkedTail ? linked : Priors.Unlinked(linked);
    }

    private IReadOnlyList<ParameterPrior> PriorsOfSide() => side switch
    {
        TailSide.Upper => UpperPriors(),
        TailSide.LowerToOrigin => Priors.PowerLawTail,
        _ => settings.ShiftedBulk ? Priors.LowerTail : Priors.PlainLowerTail,
    };

    private ParameterPrior[] UpperPriors() => sample.Basis.HasFlatPriors
        ? UpperPriorsWith(shape: 0, Priors.FlatWithinBounds)
        : UpperPriorsWith(upperPrior.Shape, Math.Sqrt(ShapeVariance()));

    /// <summary>Each member's probability of the bulk below its threshold.</summary>
    private double[] DrawProbabilities(SplineModel model, RandomStream random, Workers workers)
    {
        IReadOnlyList<double> range = IsUpper ? settings.UpperThreshold : settings.LowerThreshold;
        if (IsUpper && settings.Threshold == ThresholdChoice.Estimated)
        {
            return new ThresholdPosterior(sample, model.Parameters, ThresholdPrior.Of(range)).Draw(bulks, random, workers);
        }

        return Array.ConvertAll(random.Strata(bulks.Length), share => double.Lerp(range[0], range[^1], share));
    }

    private Fitted<TailDraw> Sample(
        SplineModel model, double[] probabilities, Func<int, SplineLikelihood> likelihoodOf, RandomStream random, Workers workers)
    {
        string name = $"{sample.Name} {(IsUpper ? "upper" : "lower")} tail";
        if (IsUpper && sample.Basis.Kind == CovariateBasis.Voronoi)
        {
            VoronoiEnsemble partitions = new(name, probabilities, member => new(likelihoodOf(member)));
            (VoronoiParameter[][] cells, FitDiagnostics cellFit) = partitions.Draw(random, workers);
            return new([.. cells.Select(draw => TailDraw.OfCells(sample.Basis, draw))], [cellFit]);
        }

        PosteriorEnsemble ensemble = new(name, bulks.Length, likelihoodOf)
        {
            Thresholds = probabilities,
            RankedDraws = IsUpper && sample.DefinesStorms ? RankedDrawsOfDefiningTail : 1,
        };
        (double[][] coefficients, FitDiagnostics splineFit) = ensemble.Draw(random, workers);
        return new([.. coefficients.Select(draw => TailDraw.OfSplines(model, draw))], [splineFit]);
    }

    /// <summary>The tail's share of all storms, from its beta posterior unless it is to be the bulk's own.</summary>
    private ConstantSurface DrawShare(GammaCut cut, double inTail, double total, RandomStream random)
    {
        double nominal = NominalShare(cut);
        if (settings.TailShare == TailShareForm.Nominal)
        {
            return new(nominal);
        }

        return new(random.Beta(inTail + (Priors.TailShareStorms * nominal), total - inTail + (Priors.TailShareStorms * (1 - nominal))));
    }

    private double NominalShare(GammaCut cut) => IsUpper ? 1 - cut.Probability : cut.Probability;

    private MarginTail TailOf(TailDraw draw, GammaCut cut, ISurface share)
    {
        if (side == TailSide.LowerToOrigin)
        {
            return new(side, cut, share, Shape: null, draw.Surfaces[0]) { Unit = unit };
        }

        BulkLink? link = IsUpper && settings.LinkedTail ? new(usualTraits, draw.Slopes[0], draw.Slopes[1]) : null;
        return new(side, cut, share, draw.Surfaces[0], draw.Surfaces[1]) { Link = link, Unit = unit };
    }

    /// <summary>
    /// The level of ξ has a Student t prior, but the engine takes normal ones. A t is a normal whose variance is uncertain, and this
    /// estimates that variance by the EM algorithm, from a trial fit with a vague prior.
    /// </summary>
    private double ShapeVariance()
    {
        const int Steps = 30;
        (SplineLikelihood likelihood, PosteriorMode trial) = Trial(new(settings.UpperThreshold.Average()));
        Index level = likelihood.Model.SplineOf(0).Start;
        double[] covariances = new double[likelihood.Model.Size];
        covariances[level] = 1;
        trial.Factor.Solve(covariances);

        ShapeEstimate own = new(trial.Coefficients[level], covariances[level]);
        ShapeEstimate data = Shared?.Middle.AddTo(own) ?? own;
        double departure = data.Mean - upperPrior.Shape;
        double spread = upperPrior.ShapeSpread;
        double variance = spread * spread;
        for (int step = 0; step < Steps; step++)
        {
            double kept = variance / (variance + data.Variance);
            double squares = (Priors.ShapeFreedom * spread * spread) + Math.Pow(kept * departure, 2) + (kept * data.Variance);
            variance = squares / (Priors.ShapeFreedom + 1);
        }

        return variance;
    }

    private SplineLikelihood Exceedances(SplineModel model, int member, GammaCut cut)
    {
        using BulkAtStorms bulk = new(bulks[member], atStorms);
        int[] rows = bulk.Beyond(sample.Values, cut, side);
        rows = sample.SetAside?[member] is { } aside ? Array.FindAll(rows, row => !aside[row]) : rows;
        Location[] locations = Array.ConvertAll(rows, row => sample.Locations[row]);
        double[] excesses = new double[rows.Length], slopeValues = new double[IsUpper ? 2 * rows.Length : 0];
        for (int i = 0; i < rows.Length; i++)
        {
            LocalBulk local = bulk[rows[i]];
            TailStart start = local.Start(cut, side);
            excesses[i] = start.Excess(sample.Values[rows[i]]) / (unit ?? start.Unit);
            if (IsUpper)
            {
                (slopeValues[2 * i], slopeValues[(2 * i) + 1]) = BulkTraits.Of(local, start).From(usualTraits);
            }
        }

        NeighbourExtremes.Cap(sample.Basis, locations, excesses);

        // A power law's excesses are exponential, whose likelihood is that of one event in so much time.
        Likelihood likelihood = side == TailSide.LowerToOrigin
            ? new PoissonLikelihood([.. Enumerable.Repeat(1.0, excesses.Length)], excesses)
            : new ParetoLikelihood(excesses);
        return new(model, locations, likelihood, slopeValues);
    }
}
