using System.Globalization;

namespace ActorPlatform.Grains.Tenants;

/// <summary>A user's roles and status, as their tenant decided them at one version.</summary>
public sealed record Membership(string UserId, IReadOnlyList<string> Roles, UserStatus Status, int Version)
{
    public IReadOnlyList<string> UnconfirmedRoles { get; init; } = [];

    /// <summary>Whether a person has vouched for all the roles. Nothing else makes an unconfirmed one count.</summary>
    public bool ConfirmsRoles { get; init; }

    public static Membership From(AuditEvent changed) =>
        new(
            changed.UserId!,
            changed.Data["roles"].Split(','),
            EnumText.Parse<UserStatus>(changed.Data["status"])!.Value,
            int.Parse(changed.Data["version"], CultureInfo.InvariantCulture)
        )
        {
            UnconfirmedRoles = changed.Data.GetValueOrDefault("unconfirmedRoles")?.Split(',') ?? [],
            ConfirmsRoles = changed.Data.ContainsKey("confirmsRoles"),
        };

    public DomainEvent ToEvent(Users.User before)
    {
        var changed = DomainEvent.Of(
            EventTypes.UserChanged,
            ("roles", string.Join(',', Roles)),
            ("status", Status.Text()),
            ("version", $"{Version}"),
            ("previousRoles", string.Join(',', before.Roles)),
            ("previousStatus", before.Status.Text()),
            ("unconfirmedRoles", UnconfirmedRoles is [] ? null : string.Join(',', UnconfirmedRoles)),
            ("confirmsRoles", ConfirmsRoles ? "true" : null)
        );
        return changed with { UserId = UserId };
    }
}
