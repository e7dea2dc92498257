namespace Stormtail.Cli.Tests;

public sealed class StartupProfileTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [LinuxFact]
    public void ADamagedProfileIsReplacedAndNothingElseIsLeft()
    {
        const string Damaged = "not a profile";
        string profile = scratch.Write("data/stormtail/query.profile", Damaged);

        Assert.Contains("query", HelpWithDataIn(scratch["data"]));

        // With one processor the runtime writes no profile.
        string[] left = Directory.GetFiles(scratch["data/stormtail"]);
        Assert.Equal(Environment.ProcessorCount > 1 ? [profile] : Array.Empty<string>(), left);
        Assert.All(left, file => Assert.NotEqual(Damaged, File.ReadAllText(file)));
    }

    [LinuxFact]
    public void ACommandRunsWhereNoProfileCanBeKept() => Assert.Contains("query", HelpWithDataIn(scratch.Write("data", "a file")));

    private string HelpWithDataIn(string folder) =>
        ChildProcess.Run(scratch.Root, ChildProcess.Stormtail("query", "--help"), ("XDG_DATA_HOME", folder)).Succeeded().Output;
}
