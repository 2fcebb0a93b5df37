using System.Collections.Immutable;
using System.Security.Cryptography;

namespace ActorPlatform.Grains.Users;

public sealed record User : Entity, IKind
{
    public static readonly Refusal EmailTaken = Refusal
        .Conflict("email_taken", "This email address already has an account.")
        .About("email");

    public static string Kind => Kinds.User;

    public required string Email { get; init; }

    public required string FullName { get; init; }

    public required IReadOnlyList<string> Roles { get; init; }

    public UserStatus Status { get; init; } = UserStatus.Active;

    public int MembershipVersion { get; init; }

    public string? PasswordHash { get; init; }

    /// <summary>
    /// Rises with each new password. Locks, codes and half-finished sign-ins of an older one are void.
    /// </summary>
    public int PasswordVersion { get; init; } = 1;

    public bool MustChangePassword { get; init; }

    public DateTime? PasswordExpiresAt { get; init; }

    public bool TemporaryPasswordUsed { get; init; }

    public ImmutableList<PasswordLink> Links { get; init; } = [];

    public ImmutableList<Session> Sessions { get; init; } = [];

    public TwoFactor? TwoFactor { get; init; }

    public DateTime? LastSignInAt { get; init; }

    public DateTime? NoticesReadAt { get; init; }

    public bool TwoFactorEnabled => TwoFactor?.Confirmed == true;

    public override IEnumerable<Claim> Claims => [new(EmailClaim(Email), Id, EmailTaken)];

    public override IEnumerable<string> Tags =>
        [.. Tag.Words(FullName, Email), .. Roles.Select(role => RoleTag(TenantId!, role))];

    public static string EmailClaim(string email) => $"email:{email}";

    public static string RoleTag(string tenantId, string role) => Tag.Of("role", $"{tenantId}:{role}");

    public static User New(
        string tenantId,
        EmailAddress email,
        string fullName,
        IReadOnlyList<string> roles,
        DateTime now
    ) =>
        new()
        {
            Id = Ids.New(Kind),
            TenantId = tenantId,
            CreatedAt = now,
            Email = email.Value,
            FullName = fullName,
            Roles = roles,
        };

    public User WithTemporaryPassword(string hash) =>
        this with
        {
            PasswordHash = hash,
            MustChangePassword = true,
            PasswordExpiresAt = CreatedAt + TemporaryPassword.Lifetime,
        };

    public Happening Created(bool mailLink) =>
        Happening.Of(EventTypes.UserCreated, ("roles", string.Join(',', Roles)), ("setup", mailLink ? "link" : null));

    public UserView View() =>
        new(Id, Email, FullName, Roles, Status) { TwoFactorEnabled = TwoFactorEnabled, LastSignInAt = LastSignInAt };
}

public static class TemporaryPassword
{
    public static readonly TimeSpan Lifetime = TimeSpan.FromHours(72);

    /// <summary>Four groups of five, without the characters that are misread when passed on by hand.</summary>
    public static string New() =>
        string.Join(
            '-',
            Enumerable
                .Range(0, 4)
                .Select(_ =>
                    RandomNumberGenerator.GetString("abcdefghjkmnpqrstuvwxyzABCDEFGHJKMNPQRSTUVWXYZ23456789", 5)
                )
        );
}
