using System.Collections.Immutable;
using ActorPlatform.Grains.Tenancy.Users;

namespace ActorPlatform.Grains.Tenancy.Profiles;

public sealed record Profile
{
    public string? FirstName { get; init; }

    public string? LastName { get; init; }

    public string? Phone { get; init; }

    public string? LinkedinUrl { get; init; }

    public IReadOnlyList<string> Interests { get; init; } = [];

    /// <summary>The stored name of each picture, by its kind.</summary>
    public ImmutableDictionary<string, string> Pictures { get; init; } = [];

    /// <summary>The encrypted <see cref="PrivateDetails"/>.</summary>
    public byte[]? Sealed { get; init; }

    public DateTime? UpdatedAt { get; init; }

    public string? FullName => $"{FirstName} {LastName}".Trim() is { Length: > 0 } name ? name : null;

    /// <summary>A name given in one piece parts at its last space, which its owner can then correct.</summary>
    public Profile Named(string? fullName) =>
        fullName?.LastIndexOf(' ') switch
        {
            null => this,
            _ when fullName == FullName => this,
            < 0 => this with { FirstName = fullName, LastName = null },
            var space => this with
            {
                FirstName = fullName[..space.Value].TrimEnd(),
                LastName = fullName[(space.Value + 1)..],
            },
        };
}

/// <summary>What only its owner may read.</summary>
public sealed record PrivateDetails(
    string? BirthDate = null,
    HomeAddress? HomeAddress = null,
    EmergencyContact? EmergencyContact = null
)
{
    public static PrivateDetails Of(User user, Keyring keys) =>
        user.Profile.Sealed is { } bytes ? keys.OpenJson<PrivateDetails>(bytes, $"{user.Id}/profile") : new();

    public byte[] Seal(User user, Keyring keys) => keys.SealJson(this, $"{user.Id}/profile");
}
