using Stormtail.Records;

namespace Stormtail.IO.Reading;

/// <summary>A record, the paths of the files that it was read from, and how they were understood.</summary>
internal sealed record ReadResult(MetoceanRecord Record, IReadOnlyList<string> Files, ReadingAccount Account);
