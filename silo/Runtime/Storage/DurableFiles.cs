using System.Runtime.InteropServices;
using System.Text;

namespace ActorPlatform.Silo.Runtime.Storage;

/// <summary>Files that appear whole or not at all, survive a power cut, and are readable by their owner only.</summary>
public static class DurableFiles
{
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    public static void CreatePrivateDirectory(string path)
    {
        if (Directory.Exists(path))
        {
            return;
        }

        var parent = Path.GetDirectoryName(Path.TrimEndingDirectorySeparator(path))!;
        CreatePrivateDirectory(parent);
        _ = OperatingSystem.IsWindows()
            ? Directory.CreateDirectory(path)
            : Directory.CreateDirectory(path, OwnerOnly | UnixFileMode.UserExecute);
        SyncDirectory(parent);
    }

    public static void Write(string path, byte[] content) => Write(path, file => file.Write(content));

    public static void Write(string path, Action<Stream> write)
    {
        var directory = Path.GetDirectoryName(path)!;
        CreatePrivateDirectory(directory);
        var options = new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = OwnerOnly;
        }

        var unfinished = Path.Combine(directory, $".{Path.GetFileNameWithoutExtension(path)}.part");
        using (var file = new FileStream(unfinished, options))
        {
            write(file);
            file.Flush(flushToDisk: true);
        }

        File.Move(unfinished, path, overwrite: true);
        SyncDirectory(directory);
    }

    /// <summary>
    /// A new name is durable only once its directory is. .NET cannot open one, so the C library does.
    /// </summary>
    private static void SyncDirectory(string path)
    {
        if (!OperatingSystem.IsWindows() && Open(Encoding.UTF8.GetBytes($"{path}\0"), 0) is >= 0 and var descriptor)
        {
            using var handle = new Microsoft.Win32.SafeHandles.SafeFileHandle(descriptor, ownsHandle: true);
            RandomAccess.FlushToDisk(handle);
        }
    }

    [DllImport("libc", EntryPoint = "open")]
    private static extern int Open(byte[] path, int flags);
}
