using ActorPlatform.Grains.Tenancy.Invitations;
using ActorPlatform.Grains.Tenancy.Plans;
using ActorPlatform.Grains.Tenancy.SignIn;
using ActorPlatform.Grains.Tenancy.Users;

namespace ActorPlatform.Grains.Tenancy.Tenants;

/// <summary>What people, sign-ins and quotas add to the counters of their tenant and of the platform.</summary>
public sealed class TenantCounters : ICounters
{
    public const string SignIns = "sign-ins";
    public const string Users = "users";
    public const string TenantsOfSize = "tenants:";
    public const string UsageOfSize = "usage:";

    public IEnumerable<Count> For(AuditEvent stored, DomainEvent raised) =>
        raised switch
        {
            SignedIn => ForTenantAndPlatform(stored, Count.DayOf(stored.At), SignIns, 1),
            UserCreated => ForTenantAndPlatform(stored, "", Users, 1),
            InvitationCancelled { RelationshipId: null } => ForTenantAndPlatform(stored, "", Users, -1),
            TenantCreated { Size: { } size } => [new(Ids.Platform, "", TenantsOfSize + size, 1)],
            QuotaConsumed { Size: { } size } used =>
            [
                new(Ids.Platform, Count.DayOf(stored.At), UsageOfSize + size, used.Amount),
            ],
            _ => [],
        };

    private static IEnumerable<Count> ForTenantAndPlatform(AuditEvent stored, string day, string name, long amount) =>
        new[] { Ids.Platform, stored.OrgId }.OfType<string>().Distinct().Select(id => new Count(id, day, name, amount));
}
