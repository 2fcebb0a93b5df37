namespace ActorPlatform.Grains.Runtime.Secrets;

/// <summary>A random secret as it is stored: only its hash.</summary>
public sealed record StoredSecret(string Hash, DateTime IssuedAt);

/// <summary>
/// What a signed token says. <see cref="Number"/> is an expiry or a generation, depending on its purpose.
/// </summary>
public sealed record SignedClaim(string UserId, string Subject, long Number);

public static class Tokens
{
    /// <summary>A new "id.secret" token for a link or an applicant's session.</summary>
    public static (string Token, StoredSecret Stored) Mint(this Keyring keys, string id, DateTime now)
    {
        var token = $"{id}.{Keyring.NewSecret()}";
        return (token, new(keys.Hash(KeyUse.Pepper, token), now));
    }

    public static string OwnerOf(string token) => token.Split('.', 2)[0];

    public static bool Opens(this Keyring keys, StoredSecret stored, string token) =>
        keys.Matches(KeyUse.Pepper, stored.Hash, token);

    public static string Sign(this Keyring keys, string purpose, SignedClaim claim)
    {
        var body = $"{claim.UserId}.{claim.Subject}.{claim.Number}";
        return $"{body}.{keys.Hash(KeyUse.Signing, $"{purpose}.{body}")}";
    }

    public static SignedClaim? Verify(this Keyring keys, string purpose, string? token) =>
        token?.Split('.', 5) is [var user, var subject, var digits, var signature]
        && keys.Matches(KeyUse.Signing, signature, $"{purpose}.{user}.{subject}.{digits}")
        && long.TryParse(digits, out var number)
            ? new(user, subject, number)
            : null;
}
