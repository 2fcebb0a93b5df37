using ActorPlatform.Grains.Runtime.Mails;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Orleans.Streams;
using Orleans.Streams.Core;

namespace ActorPlatform.Grains.Runtime.Events;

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
public sealed class NotifierGrain(
    IEnumerable<IFollowUp> followUps,
    IEnumerable<ICounters> counters,
    Waker waker,
    BackgroundPolicy policy,
    ILogger<NotifierGrain> log
) : EntityGrain<Notifier>, INotifierGrain, IStreamSubscriptionObserver
{
    // More concurrent mails would only wait for a connection, using memory and their time limit.
    private const int MaxSending = 16;

    private int sending;

    public Task OnSubscribed(IStreamSubscriptionHandleFactory handleFactory) =>
        handleFactory.Create<AuditEvent>().ResumeAsync(HandleBatch, _ => Task.CompletedTask, () => Task.CompletedTask);

    private async Task HandleBatch(IList<SequentialItem<AuditEvent>> batch)
    {
        var state = await Load() ?? new Notifier { Id = Id, CreatedAt = Now };
        var unhandled = (await Queries.Unhandled(batch.Select(item => item.Item.EventId))).ToHashSet();
        var waiting = batch
            .Select(item => item.Item)
            .Where(auditEvent => unhandled.Contains(auditEvent.EventId))
            .ToList();
        var notifications = ServiceProvider.GetServices<INotifications>().ToList();
        foreach (var source in notifications)
        {
            await source.Preload(waiting);
        }

        var handled = new List<Effects>();
        foreach (var stored in waiting)
        {
            try
            {
                handled.Add(await Handle(stored, notifications));
            }
            catch (Exception fault)
            {
                log.LogWarning(fault, "Handling {EventId} failed; it stays in the outbox", stored.EventId);
            }
        }

        if (handled.Count > 0)
        {
            var change = Change.To(state) with
            {
                Created = [.. handled.SelectMany(effects => effects.Created)],
                Handled = [.. handled.Select(effects => effects.EventId)],
                Counts = Count.Sum(handled.SelectMany(effects => effects.Counts)),
            };
            await Commit(Caller.Background(), change);
            Announce(change.Created, handled.SelectMany(effects => effects.LivePages));
        }
    }

    private async Task<Effects> Handle(AuditEvent stored, List<INotifications> notifications)
    {
        var raised = EventCodec.Read(stored);
        foreach (var followUp in followUps)
        {
            await followUp.Run(stored, raised);
        }

        var created = new List<Entity>();
        foreach (var source in notifications)
        {
            created.AddRange(await source.For(stored, raised));
        }

        return new(
            stored.EventId,
            created,
            [.. counters.SelectMany(counter => counter.For(stored, raised))],
            raised.LivePages(stored)
        );
    }

    /// <summary>
    /// Only a short cut: the sweeper finds a mail that is not woken here, and a waiting page asks again.
    /// </summary>
    private void Announce(IEnumerable<Entity> created, IEnumerable<string?> livePages)
    {
        foreach (var due in created.Where(entity => entity.DueAt <= Now))
        {
            (due is Mail mail ? Send(mail) : waker.Wake(due.Id)).Ignore();
        }

        foreach (var id in livePages.OfType<string>().Distinct())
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

    private sealed record Effects(string EventId, List<Entity> Created, List<Count> Counts, string?[] LivePages);
}
