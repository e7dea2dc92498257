namespace Stormtail.Cli.Tests;

/// <summary>Slurm with several clusters, played by three scripts that note their arguments.</summary>
[Collection(nameof(FinishedBasin))]
public sealed class OtherClusterTests(FinishedBasin basin) : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [LinuxFact]
    public void JobsThatGoToAnotherClusterAreFollowedThereAndNotSubmittedAgain()
    {
        Install("scontrol", "echo 'MaxArraySize = 1001'");
        Install("sbatch", "while read -r line; do :; done; : > \"$0.queued\"; echo '7;far'");
        Install("squeue", """
            case "$*" in *--clusters=near,far*) ;; *) exit ;; esac
            printf 'CLUSTER: near\n\nCLUSTER: far\n'
            if [ -e "${0%squeue}sbatch.queued" ]; then echo PENDING; fi
            """);
        string[] command = ChildProcess.Stormtail("basin", basin["study.toml"], "--slurm", "--no-wait");
        Outcome Run() => ChildProcess.Run(scratch.Root, command, ("PATH", scratch["bin"]), ("SBATCH_CLUSTERS", "near,far")).Succeeded();

        Assert.Contains("Submitted 5 of 5 shards as job 7", Run().Error);
        Assert.Contains("already at work", Run().Error);
        Assert.Collection(
            File.ReadAllLines(scratch["bin/sbatch.log"]),
            shards => Assert.Contains("--clusters=near,far ", shards),
            merge => Assert.Matches("--clusters=far .*--dependency=afterany:7 ", merge));
    }

    private void Install(string name, string body) => Programs.WriteScript(scratch[$"bin/{name}"], $"echo \"$*\" >> \"$0.log\"\n{body}");
}
