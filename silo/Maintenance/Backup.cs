using System.Security.Cryptography;
using ActorPlatform.Grains.Runtime.Secrets;
using ActorPlatform.Silo.Runtime.Files;
using ActorPlatform.Silo.Runtime.Secrets;
using ActorPlatform.Silo.Runtime.Storage;

namespace ActorPlatform.Silo.Maintenance;

/// <summary>A copy of an embedded installation in a directory, with a list of checksums that is written last.</summary>
public sealed class Backup(Settings settings, TextWriter output)
{
    private const string Checksums = "SHA256SUMS";

    public async Task Make(string target, bool withKey)
    {
        NeedEmbedded();
        NeedEmpty(target);
        using var database = SqliteDatabase.Beside(settings.DataDirectory);
        DurableFiles.CreatePrivateDirectory(target);

        // A file is written before the commit that names it, and deleted after the one that drops it. So the first
        // pass has those that go meanwhile, and the second those that come.
        var sums = new SortedDictionary<string, string>(StringComparer.Ordinal);
        CopyDocuments(target, sums);
        await output.WriteLineAsync("Copying the database");
        await database.Query<int>("VACUUM INTO @path", new { path = Path.Combine(target, SqliteDatabase.FileName) });
        CopyDocuments(target, sums);
        using (var copy = File.Open(Path.Combine(target, SqliteDatabase.FileName), FileMode.Open))
        {
            copy.Flush(flushToDisk: true);
            sums[SqliteDatabase.FileName] = Convert.ToHexStringLower(await SHA256.HashDataAsync(copy));
        }

        if (withKey)
        {
            var key = KeyStore.Text(KeyStore.MasterOf(database, settings));
            DurableFiles.Write(Path.Combine(target, KeyStore.FileName), key);
            sums[KeyStore.FileName] = Digest.Of(key);
        }

        DurableFiles.Write(
            Path.Combine(target, Checksums),
            System.Text.Encoding.UTF8.GetBytes(string.Concat(sums.Select(file => $"{file.Value}  {file.Key}\n")))
        );
        await output.WriteLineAsync($"The backup in {target} is complete, with {sums.Count} files.");
        await output.WriteLineAsync(
            withKey
                ? "It holds the master key, so whoever has it can read everything."
                : "It is of no use without the master key. Keep a copy of that somewhere else."
        );
        await output.WriteAsync(
            settings.S3 is null ? "" : "The documents are in the S3 bucket, and are not part of it.\n"
        );
    }

    /// <summary>
    /// The database comes last, so that a restore which was cut short is never served and can be repeated.
    /// </summary>
    public async Task Restore(string source)
    {
        NeedEmbedded();
        var (data, list) = (settings.DataDirectory, Path.Combine(source, Checksums));
        if (File.Exists(Path.Combine(data, SqliteDatabase.FileName)))
        {
            throw new StartupException(
                $"{data} holds a database already. Move it away, or choose another Platform__DataDirectory."
            );
        }

        var files = File.Exists(list)
            ? (await File.ReadAllLinesAsync(list)).Select(line => line.Split("  ", 2)).ToList()
            : throw new StartupException($"{source} is not a finished backup: it has no {Checksums}.");
        foreach (var file in Progress.Over(files, "Checking files", output))
        {
            var path = Path.GetFullPath(Path.Combine(source, file[^1]));
            await using var content =
                path.StartsWith(source + Path.DirectorySeparatorChar, StringComparison.Ordinal) && File.Exists(path)
                    ? File.OpenRead(path)
                    : Stream.Null;
            if (content == Stream.Null || Convert.ToHexStringLower(await SHA256.HashDataAsync(content)) != file[0])
            {
                throw new StartupException($"The backup is damaged: {file[^1]} is missing or has changed.");
            }
        }

        using (var backedUp = SqliteDatabase.Beside(source))
        {
            KeyStore.MasterOf(backedUp, settings, File.Exists(Path.Combine(source, KeyStore.FileName)) ? source : data);
        }

        foreach (
            var name in Progress.Over(
                files.Select(file => file[1]).OrderBy(name => name == SqliteDatabase.FileName).ToList(),
                "Restoring files",
                output
            )
        )
        {
            await using var content = File.OpenRead(Path.Combine(source, name));
            DurableFiles.Write(Path.Combine(data, name), content.CopyTo);
        }

        await output.WriteLineAsync($"The backup is restored to {data}.");
    }

    private static void NeedEmpty(string directory)
    {
        if (Directory.Exists(directory) && Directory.EnumerateFileSystemEntries(directory).Any())
        {
            throw new StartupException($"{directory} is not empty. Name a new directory.");
        }
    }

    private void NeedEmbedded()
    {
        if (settings.Postgres is not null)
        {
            throw new StartupException(
                "This is for the embedded database. With PostgreSQL, use pg_dump and pg_restore."
            );
        }
    }

    private void CopyDocuments(string target, SortedDictionary<string, string> sums)
    {
        var names = DirectoryBlobStore
            .FilesIn(settings)
            .Select(path => Path.GetRelativePath(settings.DataDirectory, path).Replace('\\', '/'));
        foreach (
            var name in Progress.Over(
                names.Where(name => !sums.ContainsKey(name)).ToList(),
                "Copying documents",
                output
            )
        )
        {
            try
            {
                var content = File.ReadAllBytes(Path.Combine(settings.DataDirectory, name));
                DurableFiles.Write(Path.Combine(target, name), content);
                sums[name] = Digest.Of(content);
            }
            catch (IOException fault) when (fault is FileNotFoundException or DirectoryNotFoundException)
            {
                // It was deleted meanwhile.
            }
        }
    }
}
