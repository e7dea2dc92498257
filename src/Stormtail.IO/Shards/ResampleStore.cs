using Stormtail.IO.Models;
using Stormtail.Studies;

namespace Stormtail.IO.Shards;

/// <summary>The bootstrap engine's finished chunks, as the pieces of a store.</summary>
internal sealed class ResampleStore(ShardStore store) : IResampleStore
{
    public IReadOnlyList<ResampleFit>? Find(int chunk) => store.Find(chunk) is { } piece ? BootstrapFormat.DecodeChunk(piece) : null;

    public void Save(int chunk, IReadOnlyList<ResampleFit> fits) => store.Save(chunk, new ModelEncoder().EncodeChunk(fits));
}
