namespace ActorPlatform.Grains.Runtime.Events;

/// <summary>
/// The second step of a change across two grains, repeated from its event in case the process died after the first.
/// It may run twice, and late. Follow-ups run in the order of their registration, ahead of an event's other handlers.
/// </summary>
public interface IFollowUp
{
    Task Run(AuditEvent stored, DomainEvent raised);
}

/// <summary>
/// Gives the mails, notices or webhook deliveries that an event is owed. They are stored exactly once. Each batch of
/// events gets a new instance.
/// </summary>
public interface INotifications
{
    /// <summary>Reads in one go what the batch needs, for events that come by the thousand.</summary>
    Task Preload(IReadOnlyList<AuditEvent> batch) => Task.CompletedTask;

    Task<IEnumerable<Entity>> For(AuditEvent stored, DomainEvent raised);
}

/// <summary>Gives what an event adds to the dashboards' counters.</summary>
public interface ICounters
{
    IEnumerable<Count> For(AuditEvent stored, DomainEvent raised);
}
