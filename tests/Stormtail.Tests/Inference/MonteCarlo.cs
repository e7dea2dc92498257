namespace Stormtail.Tests.Inference;

internal static class MonteCarlo
{
    /// <summary>A chain's mean lies within four standard errors, by batch means, and those are under a tenth of it.</summary>
    public static void AssertMean(double expected, IEnumerable<double> chain)
    {
        const int Batches = 40;
        double[] values = [.. chain], means = [.. values.Chunk(values.Length / Batches).Select(batch => batch.Average())];
        double mean = means.Average(), error = Math.Sqrt(means.Sum(one => (one - mean) * (one - mean)) / (Batches * (Batches - 1)));
        Assert.InRange(error, 0, 0.1 * Math.Abs(expected));
        Assert.Equal(expected, mean, 4 * error);
    }
}
