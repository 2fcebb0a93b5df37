using ActorPlatform.Grains.Flows;
using ActorPlatform.Grains.Tenants;
using ActorPlatform.Grains.Users;

namespace ActorPlatform.Grains.Invitations;

/// <summary>Adds an invited user, their invitation and its turn in the pacing to one change of their tenant.</summary>
public sealed class Inviter(FlowCatalogue flows, Lifetimes lifetimes, Clock clock)
{
    public Change<Tenant> Invite(Change<Tenant> change, User user)
    {
        var (tenant, sendAt) = ReserveMail(change.State!);
        var invitation = new Invitation
        {
            Id = user.InvitationId!,
            TenantId = tenant.Id,
            CreatedAt = user.CreatedAt,
            UserId = user.Id,
            Email = user.Email,
            MailId = Ids.New(Kinds.Mail),
            SendAt = sendAt,
            ExpiresAt = sendAt + lifetimes.Invitation,
        };
        return (change with { State = tenant })
            .Admit(user, Via.Invitation)
            .Create(invitation, invitation.Issued(EventTypes.InvitationCreated));
    }

    public (Tenant Tenant, DateTime SendAt) ReserveMail(Tenant tenant) =>
        Allowance.ReserveMail(tenant, flows.Find(tenant.Flow)?.InvitationMailsPerHour, clock.Now);
}
