namespace Stormtail.IO.Results;

/// <summary>Lets one process at a time change a folder. The system releases the lock of a process that is killed.</summary>
internal sealed class FolderLock : IDisposable
{
    private const int WaitMilliseconds = 100, MostWaits = 300, WaitsForDeletion = 10;

    // How Linux, macOS and Windows report a file that another process holds.
    private static readonly int[] Busy = [11, 35, unchecked((int)0x80070020)];

    private readonly FileStream file;

    public FolderLock(string path)
    {
        for (int waits = 0; file is null; waits++)
        {
            try
            {
                file = new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, 0, FileOptions.DeleteOnClose);
            }
            catch (IOException error) when (Array.IndexOf(Busy, error.HResult) >= 0)
            {
                if (waits == MostWaits)
                {
                    throw InputException.OfOutput(
                        $"Another run is writing to '{Paths.ForUser(Path.GetDirectoryName(path)!)}'. Wait for it, or choose another folder.", error);
                }

                Thread.Sleep(WaitMilliseconds);
            }
            catch (UnauthorizedAccessException) when (OperatingSystem.IsWindows() && waits < WaitsForDeletion)
            {
                // Windows denies access to a file that is about to be deleted, as the lock is when its last holder lets go.
                Thread.Sleep(WaitMilliseconds);
            }
        }
    }

    public void Dispose() => file.Dispose();
}
