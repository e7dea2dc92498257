using Stormtail.IO;
using Stormtail.IO.Shards;

namespace Stormtail.Cli.Clusters;

/// <summary>Work that falls into pieces which any process can do, and a merge that makes the results of them.</summary>
/// <param name="Study">The study that the pieces belong to.</param>
/// <param name="Store">Where the pieces are kept.</param>
/// <param name="Noun">What the pieces are, in the plural.</param>
/// <param name="Compute">Does the given pieces, saving each as it is finished.</param>
/// <param name="Merge">Writes the results from all the pieces, and prints the headline.</param>
internal sealed record DividedWork(StudyFile Study, ShardStore Store, string Noun, Action<int[]> Compute, Action Merge);
