using ActorPlatform.Grains.Tenancy.Tenants;

namespace ActorPlatform.Grains.Tenancy.Audit;

/// <summary>What the audit trail calls the entities of one kind.</summary>
public interface IAuditName
{
    string Kind { get; }

    /// <summary>Null when there is no such entity, or it is another tenant's.</summary>
    Task<string?> Find(IQueries queries, Caller caller, string id);
}

public sealed class AuditName<T>(Func<T, string?> nameOf, Func<T, string>? otherPartyOf) : IAuditName
    where T : Entity, IKind
{
    public string Kind => T.Kind;

    public async Task<string?> Find(IQueries queries, Caller caller, string id)
    {
        if (caller.User is not { Scope.TenantId: var own } || await queries.Find<T>(id) is not { } entity)
        {
            return null;
        }

        var visible = Access.IsStaff(caller) || entity.TenantId == own || otherPartyOf?.Invoke(entity) == own;
        return visible ? nameOf(entity) : null;
    }
}
