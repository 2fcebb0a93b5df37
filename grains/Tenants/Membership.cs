using System.Globalization;

namespace ActorPlatform.Grains.Tenants;

/// <summary>A user's roles and status, as their tenant decided them at one version.</summary>
public sealed record Membership(string UserId, IReadOnlyList<string> Roles, UserStatus Status, int Version)
{
    public static Membership From(AuditEvent changed) =>
        new(
            changed.UserId!,
            changed.Data["roles"].Split(','),
            EnumText.Parse<UserStatus>(changed.Data["status"])!.Value,
            int.Parse(changed.Data["version"], CultureInfo.InvariantCulture)
        );

    public Happening ToHappening()
    {
        var changed = Happening.Of(
            EventTypes.UserChanged,
            ("roles", string.Join(',', Roles)),
            ("status", Status.Text()),
            ("version", $"{Version}")
        );
        return changed with { UserId = UserId };
    }
}
