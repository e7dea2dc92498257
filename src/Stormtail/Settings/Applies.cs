namespace Stormtail.Settings;

/// <summary>What must be true of a study for a key to have any effect. A key that names several needs them all.</summary>
[Flags]
internal enum Applies
{
    Always = 0,

    /// <summary>The study works out each site's own design conditions: one site, or a basin.</summary>
    ToSites = 1,

    /// <summary>The study is of one site, and keeps its model and all its tables.</summary>
    ToOneSite = 1 << 1,

    ToSpatial = 1 << 2,

    WithBayes = 1 << 3,

    WithBootstrap = 1 << 4,

    /// <summary>The data are sea states in time, and not a table of storm peaks.</summary>
    ToSeaStates = 1 << 5,

    /// <summary>Margins are fitted, as they are to all but peaks that are already transformed.</summary>
    ToFittedMargins = 1 << 6,

    WithMarkov = 1 << 7,

    WithPooling = 1 << 8,

    /// <summary>Each site has a record to prepare, as in all but a spatial study of one table of peaks.</summary>
    ToRecords = 1 << 9,

    WithInformativePriors = 1 << 10,

    /// <summary>The study shares strength, and has other sites to share it with.</summary>
    WithNeighbours = 1 << 11,
}
