namespace Stormtail.Spatial.Conditional;

/// <summary>
/// The model at one distance, centred so that its parameters are nearly independent: given x, a site has the mean
/// α x + (x/x0)^β (Mean − α x0) and the standard deviation (x/x0)^β Deviation. Its distribution is a
/// <see cref="GeneralisedGaussian"/> of this Shape, which is normal in the paper's models.
/// </summary>
internal readonly record struct LagParameters(
    double Alpha, double Beta, double Mean, double Deviation, double Shape = GeneralisedGaussian.NormalShape)
{
    public GeneralisedGaussian Residual => new(Shape);

    /// <summary>From the paper's α, β, μ and σ.</summary>
    public static LagParameters FromPaper(double alpha, double beta, double mu, double sigma, double centre) =>
        new(alpha, beta, (alpha * centre) + (mu * Math.Pow(centre, beta)), sigma * Math.Pow(centre, beta));

    public double Mu(double centre) => (Mean - (Alpha * centre)) / Math.Pow(centre, Beta);

    public double Sigma(double centre) => Deviation / Math.Pow(centre, Beta);

    public (double Mean, double Deviation) Given(double x, double centre)
    {
        double growth = Math.Exp(Beta * Math.Log(x / centre));
        return ((Alpha * x) + (growth * (Mean - (Alpha * centre))), growth * Deviation);
    }
}

/// <summary>exp(−(h/scale)^power), with the scale in km. For α these are κ1 and κ2 (Shooter et al., 2019, eq. 7).</summary>
internal readonly record struct PoweredDecay(double ScaleKm, double Power)
{
    public double At(double distanceKm) => Math.Exp(-Math.Pow(distanceKm / ScaleKm, Power));
}
