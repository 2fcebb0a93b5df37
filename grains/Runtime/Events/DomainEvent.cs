namespace ActorPlatform.Grains.Runtime.Events;

/// <summary>
/// Something that a rule decided. The commit stores it as an <see cref="AuditEvent"/>, whose data are the properties
/// that the deriving record adds. Those names are published and hashed, so none can change, and none is personal.
/// </summary>
public abstract record DomainEvent
{
    /// <summary>Null for the committing entity.</summary>
    public string? SubjectId { get; init; }

    /// <summary>The user whom it concerns, when that is not its subject.</summary>
    public string? UserId { get; init; }

    /// <summary>The tenant that may read it, when that is not its subject's.</summary>
    public string? TenantId { get; init; }

    public string Type => EventCodec.TypeOf(this);

    /// <summary>The ids of the cases and tenants whose open pages it can change.</summary>
    public virtual string?[] LivePages(AuditEvent stored) => [];
}

/// <summary>A stored event of a type that this build has no record for. It still goes to webhooks.</summary>
public sealed record UnknownEvent : DomainEvent;

[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class EventTypeAttribute(string type) : Attribute
{
    public string Type => type;
}

/// <summary>The stored name of a property, where that is not its own in camel case.</summary>
[AttributeUsage(AttributeTargets.Property)]
public sealed class DataKeyAttribute(string key) : Attribute
{
    public string Key => key;
}
