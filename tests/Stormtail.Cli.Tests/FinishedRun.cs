namespace Stormtail.Cli.Tests;

/// <summary>One small run of Hs and a period, which the tests of a collection read and never change.</summary>
public sealed class FinishedRun : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public FinishedRun()
    {
        Data = SmallStudy.WriteRecord(scratch["my data/site.csv"], "hs", "direction", "t02");
        Outcome = Tool.Run(["run", Data, "--out", Results, "--threads", "2", "--no-report", .. SmallStudy.Quick]).Succeeded();
    }

    public string Data { get; }

    public string Results => scratch["results"];

    internal Outcome Outcome { get; }

    public string this[string name] => Path.Combine(Results, name);

    public void Dispose() => scratch.Dispose();
}

[CollectionDefinition(nameof(FinishedRun))]
public sealed class FinishedRunDefinition : ICollectionFixture<FinishedRun>;
