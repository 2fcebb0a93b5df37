using ActorPlatform.Grains.Dashboards;
using ActorPlatform.Grains.Invitations;
using ActorPlatform.Grains.Tenants;
using ActorPlatform.Grains.Users;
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
/// Turns events into mails, notices, counts and follow-up steps. The commit that stores an event's effects also takes
/// it out of the outbox, so each has its effects exactly once; one that fails stays, and is delivered again.
/// </summary>
[GrainType(Kinds.Notifier)]
[ImplicitStreamSubscription(Outbox.Namespace)]
public sealed class NotifierGrain(Correspondence correspondence, BackgroundPolicy policy, ILogger<NotifierGrain> log)
    : EntityGrain<Notifier>,
        INotifierGrain,
        IStreamSubscriptionObserver
{
    public Task OnSubscribed(IStreamSubscriptionHandleFactory handleFactory) =>
        handleFactory.Create<AuditEvent>().ResumeAsync(Handle, _ => Task.CompletedTask, () => Task.CompletedTask);

    private async Task Handle(IList<SequentialItem<AuditEvent>> batch)
    {
        var state = await Load() ?? new Notifier { Id = Id, CreatedAt = Now };
        var unhandled = (await Queries.Unhandled(batch.Select(item => item.Item.EventId))).ToHashSet();
        var handled = new List<AuditEvent>();
        var created = new List<Entity>();
        foreach (
            var happened in batch.Select(item => item.Item).Where(happened => unhandled.Contains(happened.EventId))
        )
        {
            try
            {
                await FollowUp(happened);
                created.AddRange(await correspondence.For(happened));
                handled.Add(happened);
            }
            catch (Exception fault)
            {
                log.LogWarning(fault, "Handling {EventId} failed; it stays in the outbox", happened.EventId);
            }
        }

        if (handled.Count > 0)
        {
            await Commit(
                Caller.Background(),
                Change.To(state) with
                {
                    Created = [.. created],
                    Handled = [.. handled.Select(happened => happened.EventId)],
                    Counts = Tally.Of(handled),
                }
            );
            Announce(handled, created);
        }
    }

    /// <summary>The second step of a change across two grains, in case the process died after the first.</summary>
    private async Task FollowUp(AuditEvent happened)
    {
        switch (happened.Type)
        {
            case EventTypes.UserChanged:
                await GrainFactory.GetGrain<IUserCore>(happened.UserId!).Follow(Membership.From(happened));
                break;
            case EventTypes.InvitationAccepted or EventTypes.InvitationCancelled:
                await InvitationsGrain.Settle(GrainFactory, (await Queries.Find<Invitation>(happened.SubjectId))!);
                break;
            case EventTypes.EmailChanged or EventTypes.PasswordChanged or EventTypes.SsoLinked:
                await GrainFactory.GetGrain<ITenantCore>(happened.OrgId!).Reseat(happened.SubjectId);
                break;
            case var _ when happened.Data.TryGetValue("ownerId", out var ownerId):
                await GrainFactory.GetGrain<ITenantCore>(ownerId).FollowCase(Caller.Background(), happened.SubjectId);
                break;
        }
    }

    /// <summary>
    /// Only a short cut: the sweeper finds a mail that is not woken here, and a waiting page asks again.
    /// </summary>
    private void Announce(List<AuditEvent> handled, List<Entity> created)
    {
        foreach (var mail in created.OfType<Mail>().Where(mail => !policy.HoldMail && mail.DueAt <= Now))
        {
            GrainFactory.Wake(mail.Id).Ignore();
        }

        foreach (
            var caseId in handled
                .Select(happened => happened.SubjectId)
                .Where(id => Ids.KindOf(id) == Kinds.Case)
                .Distinct()
        )
        {
            GrainFactory.GetGrain<IPulseGrain>(caseId).Beat().Ignore();
        }
    }
}
