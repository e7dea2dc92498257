namespace Stormtail.Settings;

/// <summary>Finds the keys that a user has changed and a study will not use, by each key's <see cref="SettingAttribute.Applies"/>.</summary>
internal static class IgnoredSettings
{
    private static readonly OrderedDictionary<Applies, string> Reasons = new()
    {
        [Applies.ToSpatial] = "it belongs to a spatial study",
        [Applies.ToSites] = "a spatial study does not use it",
        [Applies.ToOneSite] = "it belongs to a study of one site",
        [Applies.WithBayes] = "it is a choice of the Bayesian engine, and the bootstrap engine does not use it",
        [Applies.WithBootstrap] = "it is a choice of the bootstrap engine, and the Bayesian engine does not use it",
        [Applies.ToSeaStates] = "it needs sea states in time, and the data are storm peaks",
        [Applies.ToRecords] = "a spatial study takes its table of peaks as it is",
        [Applies.ToFittedMargins] = "the peaks are already transformed, so no margins are fitted",
        [Applies.WithMarkov] = "it belongs to evolution.model = markov",
        [Applies.WithPooling] = "it belongs to sites that input.pool pools",
        [Applies.WithInformativePriors] = "covariates.informative_priors is false",
        [Applies.WithNeighbours] = "it belongs to a basin, or a point of a grid, that has basin.shared = true",
    };

    /// <param name="settings">A settings record, whose defaults are its preset's, or else those of a new one.</param>
    /// <param name="study">All that is true of the study.</param>
    public static Finding[] In(object settings, Applies study)
    {
        object defaults = (settings as IPresetSettings)?.Defaults() ?? New(settings.GetType());
        KeyUse[] keys = [.. Walk(settings, defaults, "", Applies.Always)];
        bool IsUsed(string? name) => keys.Any(key => key.Name == name && study.HasFlag(key.Needs));

        return
        [
            .. from key in keys
               where key.IsChanged && !study.HasFlag(key.Needs)
               let reason = Reasons.First(reason => key.Needs.HasFlag(reason.Key) && !study.HasFlag(reason.Key)).Value
               let advice = IsUsed(key.Counterpart) ? $" Set {key.Counterpart} instead." : ""
               select new Finding(FindingCodes.IgnoredSetting, $"{key.Name} has no effect here: {reason}.{advice}"),
        ];
    }

    private static object New(Type record) => Activator.CreateInstance(record, nonPublic: true)!;

    /// <summary>Every plain key under its full name. A key needs whatever its table needs.</summary>
    private static IEnumerable<KeyUse> Walk(object settings, object defaults, string table, Applies tableNeeds)
    {
        foreach (SettingKey key in SettingKey.Of(settings.GetType()))
        {
            string name = SettingKey.Join(table, key.Name);
            Applies needs = tableNeeds | key.Rules.Applies;
            (object? value, object? usual) = (key.Get(settings), key.Get(defaults));
            IEnumerable<KeyUse> uses = SettingKey.IsRecord(key.Type)
                ? Walk(value ?? New(key.Type), usual ?? New(key.Type), name, needs)
                : [new(name, needs, !SettingPath.AreSame(value, usual), key.Rules.Counterpart)];
            foreach (KeyUse use in uses)
            {
                yield return use;
            }
        }
    }

    private sealed record KeyUse(string Name, Applies Needs, bool IsChanged, string? Counterpart);
}
