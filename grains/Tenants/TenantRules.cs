using System.Globalization;
using ActorPlatform.Grains.Users;

namespace ActorPlatform.Grains.Tenants;

/// <summary>ACTIVE ⇄ SUSPENDED, and from either to CLOSED, which is final.</summary>
public static class TenantRules
{
    public const int MaxAdministrators = 100;

    private static readonly Refusal LastAdministrator = Refusal.Conflict(
        "last_administrator",
        "One active administrator must remain. Give the role to someone else first."
    );

    private static readonly Refusal TooManyAdministrators = Refusal.Conflict(
        "too_many_administrators",
        Phrase.Of("There can be at most {0} administrators.", MaxAdministrators)
    );

    private static readonly Refusal Closed = Refusal.Conflict("tenant_closed", "This organisation is closed.");

    public static Result<Change<Tenant>> ChangeStatus(Tenant tenant, TenantAction action, string? reason)
    {
        var input = new Input();
        var text = action == TenantAction.Reinstate ? null : input.OptionalMessage("reason", reason);
        if (input.Refusal is { } invalid)
        {
            return invalid;
        }

        return (tenant.TenantKind, tenant.Status, action) switch
        {
            (TenantKind.Platform, _, _) => Refusal.Conflict(
                "wrong_state",
                "The platform cannot be suspended or closed."
            ),
            (_, TenantStatus.Closed, _) => Closed,
            (_, TenantStatus.Active, TenantAction.Suspend) => To(TenantStatus.Suspended, EventTypes.TenantSuspended),
            (_, TenantStatus.Suspended, TenantAction.Reinstate) => To(TenantStatus.Active, EventTypes.TenantReinstated),
            (_, _, TenantAction.Close) => To(TenantStatus.Closed, EventTypes.TenantClosed),
            _ => Refusal.Conflict("wrong_state", "The organisation already has that status."),
        };

        Change<Tenant> To(TenantStatus status, string type) =>
            Change.To(tenant with { Status = status, StatusReason = text }).Raise(type);
    }

    public static Result<Change<Tenant>> AddUser(Tenant tenant, User user, bool mailLink) =>
        Seat(tenant, user.Id, user.Roles, user.Status)
            .Map(seated => Change.To(seated).Create(user, user.Created(mailLink)));

    /// <summary>The tenant decides; the user's own grain follows, from the event's data if need be.</summary>
    public static Result<Change<Tenant>> ChangeUser(Tenant tenant, Membership membership) =>
        Seat(tenant, membership.UserId, membership.Roles, membership.Status)
            .Map(seated =>
                Change.To(seated with { MembershipVersion = membership.Version }).Raise(membership.ToHappening())
            );

    private static Result<Tenant> Seat(Tenant tenant, string userId, IReadOnlyList<string> roles, UserStatus status)
    {
        var others = tenant.Administrators.Remove(userId);
        var administers = status == UserStatus.Active && roles.Contains(tenant.AdministratorRole);
        return (administers, others.Count) switch
        {
            _ when tenant.Status == TenantStatus.Closed => Closed,
            (false, 0) when tenant.AdministratorRole is not null => LastAdministrator,
            (true, >= MaxAdministrators) => TooManyAdministrators,
            _ => tenant with { Administrators = administers ? others.Add(userId) : others },
        };
    }
}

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

    public Happening ToHappening() =>
        Happening.Of(
            EventTypes.UserChanged,
            ("roles", string.Join(',', Roles)),
            ("status", Status.Text()),
            ("version", $"{Version}")
        ) with
        {
            UserId = UserId,
        };
}
