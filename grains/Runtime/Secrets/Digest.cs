using System.Security.Cryptography;
using System.Text;

namespace ActorPlatform.Grains.Runtime.Secrets;

/// <summary>A plain SHA-256 in hexadecimal, which anyone can work out again.</summary>
public static class Digest
{
    public static string Of(byte[] content) => Convert.ToHexStringLower(SHA256.HashData(content));

    public static string Of(string text) => Of(Encoding.UTF8.GetBytes(text));
}
