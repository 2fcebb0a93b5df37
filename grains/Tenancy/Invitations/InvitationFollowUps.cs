namespace ActorPlatform.Grains.Tenancy.Invitations;

public sealed class InvitationFollowUps(IGrainFactory grains, IQueries queries) : IFollowUp
{
    public async Task Run(AuditEvent stored, DomainEvent raised)
    {
        if (raised is InvitationAccepted or InvitationCancelled or InvitationOpened { RelationshipId: not null })
        {
            await InvitationsGrain.ApplyOutcome(grains, await queries.Get<Invitation>(stored.SubjectId));
        }
    }
}
