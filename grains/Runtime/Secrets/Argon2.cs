using System.Diagnostics;
using NSec.Cryptography;

namespace ActorPlatform.Grains.Runtime.Secrets;

/// <summary>
/// Argon2id with 19 MiB, 2 passes and 1 lane, from whichever library has lately been faster. libsodium computes
/// fastest, but maps fresh memory for every hash, which under some hypervisors costs several times the hash itself.
/// </summary>
public static class Argon2
{
    public const int Kibibytes = 19 * 1024;
    public const int Passes = 2;
    public const int HashBytes = 32;

    private const int RetimeEvery = 100;

    private static readonly Argon2id Sodium = PasswordBasedKeyDerivationAlgorithm.Argon2id(
        new Argon2Parameters
        {
            MemorySize = Kibibytes,
            NumberOfPasses = Passes,
            DegreeOfParallelism = 1,
        }
    );

    private static long hashes;

    public static IReadOnlyList<Library> Libraries { get; } =
    [
        new((secret, salt) => Sodium.DeriveBytes(secret, salt, HashBytes)),
        .. ReferenceArgon2.IsInstalled ? [new(ReferenceArgon2.Hash)] : Array.Empty<Library>(),
    ];

    public static byte[] Hash(byte[] secret, byte[] salt)
    {
        var ranked = Libraries.OrderBy(library => library.Seconds);
        return (Interlocked.Increment(ref hashes) % RetimeEvery == 0 ? ranked.Last() : ranked.First()).Hash(
            secret,
            salt
        );
    }

    public sealed class Library(Func<byte[], byte[], byte[]> hash)
    {
        /// <summary>A running average. An update that is lost in a race does no harm.</summary>
        public double Seconds { get; private set; }

        public byte[] Hash(byte[] secret, byte[] salt)
        {
            var began = Stopwatch.GetTimestamp();
            var result = hash(secret, salt);
            Seconds += (Stopwatch.GetElapsedTime(began).TotalSeconds - Seconds) / 4;
            return result;
        }
    }
}
