using System.Security.Cryptography;
using System.Text;
using ActorPlatform.Grains.Secrets;
using ActorPlatform.Silo.Storage;
using Dapper;

namespace ActorPlatform.Silo.Secrets;

/// <summary>
/// The working keys are random, and stored wrapped by the master key, which can therefore change without them.
/// </summary>
public static class KeyStore
{
    public static Keyring Open(Database database, Settings settings)
    {
        using var connection = database.Source.OpenConnection();
        List<(string Purpose, int Version, byte[] Wrapped)> Stored() =>
            [.. connection.Query<(string, int, byte[])>("SELECT purpose, version, wrapped FROM keys")];

        var master = settings.MasterKey ?? MasterKeyFile(settings.DataDirectory, mayCreate: Stored().Count == 0);

        // Adding keys under a wrong master key would spoil the store, and so would two nodes that each add half.
        Stored().ForEach(row => Unwrap(master, row));
        using (var transaction = connection.BeginTransaction())
        {
            foreach (var purpose in Enum.GetValues<KeyUse>().Select(use => use.Text()))
            {
                var wrapped = Cipher.Seal(master, RandomNumberGenerator.GetBytes(32), $"{purpose}/1");
                connection.Execute(
                    "INSERT INTO keys VALUES (@purpose, 1, @wrapped) ON CONFLICT DO NOTHING",
                    new { purpose, wrapped },
                    transaction
                );
            }

            transaction.Commit();
        }

        return new(Stored().ConvertAll(row => Unwrap(master, row)));
    }

    private static Key Unwrap(byte[] master, (string Purpose, int Version, byte[] Wrapped) row)
    {
        try
        {
            return new(
                EnumText.Parse<KeyUse>(row.Purpose)!.Value,
                row.Version,
                Cipher.Open(master, row.Wrapped, $"{row.Purpose}/{row.Version}")
            );
        }
        catch (CryptographicException)
        {
            throw new StartupException(
                "The master key (Platform__MasterKey, or master.key in the data directory) is not the one that "
                    + "this database was made with."
            );
        }
    }

    private static byte[] MasterKeyFile(string directory, bool mayCreate)
    {
        var path = Path.Combine(directory, "master.key");
        if (!File.Exists(path) && mayCreate)
        {
            DurableFiles.Write(
                path,
                Encoding.ASCII.GetBytes(Convert.ToBase64String(RandomNumberGenerator.GetBytes(32)))
            );
        }

        var key = new byte[32];
        return
            File.Exists(path)
            && Convert.TryFromBase64String(File.ReadAllText(path), key, out var length)
            && length == key.Length
            ? key
            : throw new StartupException(
                $"The master key {path} is missing or damaged. Restore it, or give the key as Platform__MasterKey."
            );
    }
}
