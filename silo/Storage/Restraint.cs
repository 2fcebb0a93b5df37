namespace ActorPlatform.Silo.Storage;

/// <summary>What a database is to hold one query to, where it can.</summary>
public sealed record Restraint(string? TenantId)
{
    /// <summary>For tables that the planner takes for tiny: a new one, or the outbox with its dead rows.</summary>
    public static readonly Restraint ByIndex = new(TenantId: null);

    /// <summary>No row of another tenant, whatever the query says. Null for a reach over everything.</summary>
    public static Restraint? Of(Reach reach) => reach.TenantId is null ? null : new(reach.TenantId);
}
