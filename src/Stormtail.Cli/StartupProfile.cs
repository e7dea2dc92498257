using System.Runtime;

namespace Stormtail.Cli;

/// <summary>
/// Lets the runtime note which methods a command compiles, and compile them on a spare processor the next time, before they are
/// needed (multicore JIT). That takes a third off the main thread of a short run.
/// The list holds no data of the user's, and changes no result.
/// </summary>
internal sealed class StartupProfile : IDisposable
{
    private readonly string kept, own;

    private StartupProfile(string folder, string command) =>
        (kept, own) = (Path.Combine(folder, $"{command}.profile"), Path.Combine(folder, Path.GetRandomFileName()));

    /// <summary>Starts the profile of a command. Null where it has none, or the user has no folder to keep it in.</summary>
    public static StartupProfile? Start(string[] arguments)
    {
        if (arguments is not [("run" or "demo" or "inspect" or "query" or "report" or "simulate") and string command, ..])
        {
            return null;
        }

        string data = Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify);
        string folder = Path.Combine(data, "stormtail");
        if (!Path.IsPathRooted(folder) || !Try(() => Directory.CreateDirectory(folder)))
        {
            return null;
        }

        // The runtime writes the file that it read. So this process takes it away: no other can then write it at the same time,
        // and a damaged one is never read twice.
        StartupProfile profile = new(folder, command);
        bool isTaken = File.Exists(profile.kept) && Try(() => File.Move(profile.kept, profile.own));
        ProfileOptimization.SetProfileRoot(folder);
        ProfileOptimization.StartProfile(Path.GetFileName(profile.own));
        if (isTaken)
        {
            // It has been read by now, and a process that is killed should leave nothing behind.
            Try(() => File.Delete(profile.own));
        }

        return profile;
    }

    /// <summary>Writes the profile, and keeps it for the next time.</summary>
    public void Dispose()
    {
        ProfileOptimization.StartProfile(null);

        // The runtime writes none on a machine with one processor.
        if (File.Exists(own))
        {
            Try(() => File.Move(own, kept, overwrite: true));
        }
    }

    /// <summary>A command runs as well without a profile, so a folder that cannot be written is no fault.</summary>
    private static bool Try(Action action)
    {
        try
        {
            action();
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
