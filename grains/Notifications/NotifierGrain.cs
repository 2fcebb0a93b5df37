using ActorPlatform.Grains.Dashboards;
using Microsoft.Extensions.Logging;
using Orleans.Streams;
using Orleans.Streams.Core;

namespace ActorPlatform.Grains.Notifications;

/// <summary>One partition of the outbox. Its version is what stops two activations from handling one event.</summary>
public sealed record Notifier : Entity, IKind
{
    public static string Kind => Kinds.Notifier;
}

public interface INotifierGrain : IGrainWithStringKey;

/// <summary>
/// Turns events into mails, notices, webhook deliveries, counts and follow-up steps. The commit that stores an event's
/// effects also takes it out of the outbox, so each has its effects exactly once; one that fails stays, and is
/// delivered again.
/// </summary>
[GrainType(Kinds.Notifier)]
[ImplicitStreamSubscription(Outbox.Namespace)]
public sealed class NotifierGrain(Correspondence correspondence, BackgroundPolicy policy, ILogger<NotifierGrain> log)
    : EntityGrain<Notifier>,
        INotifierGrain,
        IStreamSubscriptionObserver
{
    // Any more would only wait for a connection, in memory and against their time limit.
    private const int MaxSending = 16;

    private int sending;

    public Task OnSubscribed(IStreamSubscriptionHandleFactory handleFactory) =>
        handleFactory.Create<AuditEvent>().ResumeAsync(Handle, _ => Task.CompletedTask, () => Task.CompletedTask);

    private async Task Handle(IList<SequentialItem<AuditEvent>> batch)
    {
        var state = await Load() ?? new Notifier { Id = Id, CreatedAt = Now };
        var unhandled = (await Queries.Unhandled(batch.Select(item => item.Item.EventId))).ToHashSet();
        var waiting = batch
            .Select(item => item.Item)
            .Where(auditEvent => unhandled.Contains(auditEvent.EventId))
            .ToList();
        var (owed, letters) = (
            await Webhooks.WebhookSubscriptions.Owed(waiting, Queries, Now),
            await correspondence.For(waiting)
        );
        var handled = new List<AuditEvent>();
        var created = new List<Entity>();
        foreach (var auditEvent in waiting)
        {
            try
            {
                await FollowUps.Of(auditEvent, GrainFactory, Queries);
                created.AddRange([.. await letters(auditEvent), .. owed(auditEvent)]);
                handled.Add(auditEvent);
            }
            catch (Exception fault)
            {
                log.LogWarning(fault, "Handling {EventId} failed; it stays in the outbox", auditEvent.EventId);
            }
        }

        if (handled.Count > 0)
        {
            await Commit(
                Caller.Background(),
                Change.To(state) with
                {
                    Created = [.. created],
                    Handled = [.. handled.Select(auditEvent => auditEvent.EventId)],
                    Counts = EventCounters.Of(handled),
                }
            );
            Announce(handled, created);
        }
    }

    /// <summary>
    /// Only a short cut: the sweeper finds a mail that is not woken here, and a waiting page asks again.
    /// </summary>
    private void Announce(List<AuditEvent> handled, List<Entity> created)
    {
        foreach (var due in created.Where(entity => entity.DueAt <= Now))
        {
            (due is Mail mail ? Send(mail) : GrainFactory.Wake(due.Id)).Ignore();
        }

        foreach (var id in handled.SelectMany(Watched).OfType<string>().Distinct())
        {
            GrainFactory.GetGrain<IPulseGrain>(id).Beat().Ignore();
        }
    }

    private async Task Send(Mail mail)
    {
        if (policy.HoldMail || (sending >= MaxSending && !mail.Urgent))
        {
            return;
        }

        sending++;
        try
        {
            await GrainFactory.Wake(mail.Id);
        }
        finally
        {
            sending--;
        }
    }

    /// <summary>The cases and tenants whose live pages an event can change.</summary>
    private static string?[] Watched(AuditEvent auditEvent) =>
        Ids.KindOf(auditEvent.SubjectId) switch
        {
            Kinds.Case => [auditEvent.SubjectId, auditEvent.Data.GetValueOrDefault("ownerId")],
            Kinds.Relationship or Kinds.Agreement => [auditEvent.OrgId],
            _ => auditEvent.Type is EventTypes.AccessLevelChanged or EventTypes.BankDetailsRejected
                ? [auditEvent.OrgId]
                : [],
        };
}
