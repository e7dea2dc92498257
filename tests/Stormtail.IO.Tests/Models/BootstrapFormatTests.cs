using Stormtail.IO.Models;
using Stormtail.IO.Shards;
using Stormtail.Numerics;
using Stormtail.Records;
using Stormtail.Studies;
using Stormtail.Synthetic;

namespace Stormtail.IO.Tests.Models;

public sealed class BootstrapFormatTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void SavedChunksGiveTheSameModelFileAndItComesBackWhole()
    {
        SeaStateRecord record = SyntheticHindcast.NorthSea(seed: 3, years: 5);
        StudySettings settings = new() { Engine = Engine.Bootstrap, Variables = ["hs", "spread"], Bootstrap = new() { Resamples = 20, Thresholds = [0.6, 0.8], JackknifeGroups = 5 } };
        ShardStore store = ShardStore.Open(scratch["results"], new() { Settings = settings }, [], BootstrapEngine.ChunkCount(settings), Workers.Single);
        (FittedStudy Study, string Path) Fit(string name)
        {
            FittedStudy study = Study.Fit(record, settings, new(null) { Resamples = new ResampleStore(store) });
            using FileStream file = File.Create(scratch[name]);
            ModelFile.Write(file, study, [], Numerics.Workers.Single);
            return (study, scratch[name]);
        }

        (FittedStudy fitted, string path) = Fit("fresh");
        Assert.Empty(store.Missing());
        Assert.Equal(File.ReadAllBytes(path), File.ReadAllBytes(Fit("resumed").Path));
        ModelFileTests.AssertSame(fitted, ModelFile.Open(path).ReadStudy(), "study");
    }

    [Fact]
    public void AFailedResampleStaysOne()
    {
        ResampleStore store = new(ShardStore.Open(scratch["results"], new(), [], 2, Workers.Single));
        store.Save(1, [new(null, [], null, "The fit does not converge.")]);
        Assert.Null(store.Find(0));
        Assert.Equal("The fit does not converge.", Assert.Single(store.Find(1)!).Failure);
    }
}
