using ActorPlatform.Grains.Notifications;
using ActorPlatform.Grains.Tenants;
using ActorPlatform.Grains.Users;

namespace ActorPlatform.Grains.Invitations;

[StatelessWorker]
[Reentrant]
public sealed class InvitationsGrain(IQueries queries, Clock clock) : Grain, IInvitationsGrain
{
    public static InvitationView View(Invitation invitation, MailStatus? delivery, DateTime now) =>
        new(invitation.Id, invitation.UserId, invitation.Email, invitation.At(now).Status, invitation.CreatedAt)
        {
            ExpiresAt = invitation.Unsent ? null : invitation.ExpiresAt,
            Delivery = delivery,
            SendAt = invitation.IsOpen && invitation.SendAt > now ? invitation.SendAt : null,
        };

    /// <summary>
    /// The steps that follow an invitation's decision. They are repeated from its event, and may run twice.
    /// </summary>
    public static async Task Settle(IGrainFactory grains, Invitation invitation)
    {
        await grains.GetGrain<IUserCore>(invitation.UserId).FollowInvitation(invitation);
        if (invitation.Status == InvitationStatus.Registered)
        {
            await grains.GetGrain<ITenantCore>(invitation.TenantId!).Reseat(invitation.UserId);
            await grains.GetGrain<IInvitationCore>(invitation.Id).Complete();
        }
    }

    public async Task<Result<Page<InvitationView>>> List(Caller caller, string orgId, string? status, Paging paging)
    {
        var found = await GrainFactory.Tenant(orgId, tenant =>
            Access.IsStaff(caller) ? Access.Need(caller, Permissions.ReadUsers) : Access.ToChangeUsers(caller, tenant)
        );
        var input = new Input();
        var statuses = (status ?? "")
            .Split(',')
            .Select(text => input.OptionalChoice<InvitationStatus>("status", text)?.Text());
        var query = new Query(Reach.OwnedBy(orgId), input.Window(paging)) { Descending = true }.Where(
            "status",
            statuses.Distinct()
        );
        if ((found.Refusal ?? input.Refusal) is { } refusal)
        {
            return refusal;
        }

        var page = await queries.List<Invitation>(query);
        var mail = (await queries.FindAll<Mail>(page.Items.Select(invitation => invitation.MailId))).ToDictionary(
            sent => sent.Id,
            MailStatus? (sent) => sent.Status
        );

        // A mail that is not there yet is still on its way out of the outbox.
        return page.Select(invitation =>
            View(
                invitation,
                mail.GetValueOrDefault(invitation.MailId)
                    ?? (invitation is { IsOpen: true, Unsent: false, Secrets: [] } ? MailStatus.Queued : null),
                clock.Now
            )
        );
    }

    public async Task<Result<InvitationView>> Resend(Caller caller, string orgId, string invitationId)
    {
        var found = await Own(caller, orgId, invitationId, TenantGrain.ToAddPeople);
        return found.Refusal
            ?? found.Value!.Resend(clock.Now, TimeSpan.Zero).Refusal
            ?? await Grain(invitationId)
                .Resend(caller, (await GrainFactory.GetGrain<ITenantCore>(orgId).ReserveMails(caller, 1))[0]);
    }

    public async Task<Result<Done>> Revoke(Caller caller, string orgId, string invitationId)
    {
        var cancelled = (await Own(caller, orgId, invitationId, Access.ToChangeUsers)).Refusal
            ?? await Grain(invitationId).Cancel(caller, CancelReason.Revoked);
        await (cancelled.IsRefused ? Task.CompletedTask : Settle(GrainFactory, cancelled.Value));
        return cancelled.Map(_ => Done.Value);
    }

    public async Task<Result<InvitationLink>> CopyLink(Caller caller, string orgId, string invitationId) =>
        (await Own(caller, orgId, invitationId, TenantGrain.ToAddPeople)).Refusal
        ?? await Grain(invitationId).MintToCopy(caller);

    private IInvitationCore Grain(string id) => GrainFactory.Entity<IInvitationCore>(id);

    private async Task<Result<Invitation>> Own(
        Caller caller,
        string orgId,
        string invitationId,
        Func<Caller, Tenant, Refusal?> guard
    ) =>
        (await GrainFactory.Tenant(orgId, tenant => guard(caller, tenant))).Refusal
        ?? (
            await Grain(invitationId).Snapshot() is { } invitation && invitation.TenantId == orgId
                ? new Result<Invitation>(invitation, null)
                : Refusal.NotFound
        );
}
