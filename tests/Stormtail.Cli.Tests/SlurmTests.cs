using System.Text.RegularExpressions;
using Stormtail.Cli.Clusters;

namespace Stormtail.Cli.Tests;

[Collection(nameof(FinishedBasin))]
public sealed class SlurmTests(FinishedBasin basin) : IDisposable
{
    private readonly ScratchFolder scratch = new();

    private static (string, string) Cluster => ("SLURM_CONF", SlurmFactAttribute.Configuration!);

    public void Dispose() => scratch.Dispose();

    [SlurmFact]
    public void AKilledTaskIsResubmittedAndTheTablesEqualALocalRuns()
    {
        const string Awkward = "it's \"50%j\" $(touch run) `touch run` \\;";
        using ChildProcess submitter = Start(Awkward, "--tasks", "4", "--partition", "other", "--account", "waves", "--time", "7", "--memory", "900M");
        submitter.WaitUntil(() => submitter.Error.Contains("Submitted", StringComparison.Ordinal));

        // The test cluster allows three tasks in an array, so four shards take two.
        Match jobs = Regex.Match(submitter.Error, @"4 of 4 shards as job (\d+), (\d+), and the merge as job (\d+)");
        Assert.True(jobs.Success, submitter.Error);
        Assert.Equal($"other waves 7:00 900M afterany:{jobs.Groups[1]}", Slurm("squeue", "--noheader", "--format=%P %a %l %m %E", $"--jobs={jobs.Groups[3]}").Split('_')[0]);

        // The last shard has two sites, and is killed as it starts on them.
        string task = $"{jobs.Groups[2]}_0";
        submitter.WaitUntil(() => Slurm("squeue", "--noheader", "--format=%T", $"--jobs={task}") == "RUNNING");
        Slurm("scancel", "--signal=KILL", task);

        Outcome outcome = submitter.Finish().Succeeded();
        Assert.Contains("Resubmitted 1 of 4 shards", outcome.Error);
        Assert.Contains("warning: 1 of 5 sites could not be analysed", outcome.Error);
        Assert.Contains("4 of 5 sites analysed", outcome.Output);
        basin.AssertSameTablesIn(scratch[Awkward]);
        Assert.Empty(Directory.GetFiles(scratch.Root, "run", SearchOption.AllDirectories));
    }

    [SlurmFact]
    public void ARerunFollowsJobsThatAreActiveAndStoppingItCancelsThem()
    {
        using (ChildProcess first = Start("out", "--no-wait", "--threads", "2"))
        {
            Assert.Contains("The jobs are named", first.Finish().Succeeded().Output);
        }

        using ChildProcess second = Start("out");
        second.WaitUntil(() => second.Error.Contains("jobs:", StringComparison.Ordinal));
        ChildProcess.Run(scratch.Root, ["sh", "-c", $"kill {second.Id}"]).Succeeded();
        Outcome outcome = second.Finish();

        Assert.Equal(130, outcome.ExitCode);
        Assert.DoesNotContain("Submitted", outcome.Error);
        string name = Regex.Match(outcome.Error, @"Jobs named (\S+) are already").Groups[1].Value;
        Assert.Contains("CANCELLED", Slurm("squeue", "--noheader", "--format=%T", "--states=all", $"--name={name}"));
        Assert.Empty(Slurm("squeue", "--noheader", "--states=PENDING,RUNNING", $"--name={name}"));
    }

    [SlurmFact]
    public void ABootstrapOnSlurmEqualsALocalOne()
    {
        string[] run = ["run", basin["study.toml"], "--at", "60,0", "--no-report", .. SmallStudy.Bootstrap];
        using ChildProcess submitter = new(scratch.Root, ChildProcess.Stormtail([.. run, "--slurm"]), Cluster);
        Outcome local = Tool.Run([.. run, "--out", scratch["local"]]).Succeeded();

        Assert.Equal(local.Output.Split("\n\n")[..2], submitter.Finish().Succeeded().Output.Split("\n\n")[..2]);
        Assert.Equal(File.ReadAllBytes(scratch["local/return-values.csv"]), File.ReadAllBytes(scratch["results/return-values.csv"]));
    }

    [SlurmFact]
    public void ShardsThatKeepFailingEndTheRun()
    {
        // The jobs get an environment in which the program cannot start, as on a node that is set up differently.
        using ChildProcess submitter = new(
            scratch.Root,
            ChildProcess.Stormtail("basin", basin["study.toml"], "--slurm", "--tasks", "1"),
            Cluster,
            ("SBATCH_EXPORT", $"ALL,DOTNET_STARTUP_HOOKS={scratch["absent.dll"]}"));
        submitter.Finish().WasRefused("5 of 5 sites are still missing after 3 tries", "Read the logs");
    }

    [SlurmFact]
    public void WhatSlurmRefusesIsPassedOn()
    {
        using ChildProcess submitter = Start("out", "--partition", "absent");
        submitter.Finish().WasRefused("sbatch", "partition");
    }

    [Fact]
    public void WithoutSlurmTheMessageSaysSo() =>
        ChildProcess.Run(scratch.Root, ChildProcess.Stormtail("basin", basin["study.toml"], "--slurm"), ("PATH", scratch.Root)).WasRefused("login node");

    [Theory]
    [InlineData("MaxArraySize            = 1001\nMaxJobCount = 10", 1001)]
    [InlineData("MaxArraySize = 40000\nSchedulerParameters = bf_continue,max_array_tasks=500", 500)]
    public void TheArrayLimitIsTheLeastThatTheClusterSets(string configuration, int expected) => Assert.Equal(expected, SlurmClient.ArrayLimitIn(configuration));

    private ChildProcess Start(string folder, params string[] more) =>
        new(scratch.Root, ChildProcess.Stormtail(["basin", basin["study.toml"], "--out", folder, "--slurm", "--no-report", .. more]), Cluster);

    private string Slurm(params string[] command) => ChildProcess.Run(scratch.Root, command, Cluster).Succeeded().Output.Trim();
}
