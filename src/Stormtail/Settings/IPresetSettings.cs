namespace Stormtail.Settings;

/// <summary>A settings record whose defaults depend on its preset.</summary>
internal interface IPresetSettings
{
    /// <summary>A record of the same type that has this one's preset and no other choice.</summary>
    object Defaults();
}
