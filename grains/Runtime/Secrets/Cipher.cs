using System.Security.Cryptography;
using System.Text;

namespace ActorPlatform.Grains.Runtime.Secrets;

/// <summary>AES-256-GCM, laid out as nonce, tag, ciphertext.</summary>
public static class Cipher
{
    private const int NonceSize = 12;
    private const int TagSize = 16;
    private const int HeaderSize = NonceSize + TagSize;

    public static byte[] Seal(byte[] key, ReadOnlySpan<byte> plain, string place)
    {
        var output = new byte[HeaderSize + plain.Length];
        var nonce = output.AsSpan(0, NonceSize);
        RandomNumberGenerator.Fill(nonce);
        using var aes = new AesGcm(key, TagSize);
        aes.Encrypt(
            nonce,
            plain,
            output.AsSpan(HeaderSize),
            output.AsSpan(NonceSize, TagSize),
            Encoding.UTF8.GetBytes(place)
        );
        return output;
    }

    public static byte[] Open(byte[] key, ReadOnlySpan<byte> input, string place)
    {
        if (input.Length < HeaderSize)
        {
            throw new CryptographicException("The ciphertext is cut short.");
        }

        var plain = new byte[input.Length - HeaderSize];
        using var aes = new AesGcm(key, TagSize);
        aes.Decrypt(
            input[..NonceSize],
            input[HeaderSize..],
            input[NonceSize..HeaderSize],
            plain,
            Encoding.UTF8.GetBytes(place)
        );
        return plain;
    }
}
