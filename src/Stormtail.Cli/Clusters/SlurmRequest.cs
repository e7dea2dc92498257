namespace Stormtail.Cli.Clusters;

/// <summary>What the user asks of the cluster.</summary>
/// <param name="Command">The command that each job runs.</param>
/// <param name="Tasks">How many shards, or null for the default.</param>
/// <param name="Threads">The threads, and so the CPUs, of each job.</param>
/// <param name="Resources">Further arguments of sbatch.</param>
/// <param name="WantsReport">Whether the merge draws the report.</param>
/// <param name="Waits">Whether to follow the jobs to their end.</param>
internal sealed record SlurmRequest(string Command, int? Tasks, int Threads, string[] Resources, bool WantsReport, bool Waits);
