using ActorPlatform.Grains.Tenancy.Notifications;
using ActorPlatform.Grains.Tenancy.Tenants;

namespace ActorPlatform.Grains.SupplyChain.Facilities;

public sealed class FacilityNotifications(NotificationFactory make, IQueries queries) : INotifications
{
    public async Task<IEnumerable<Entity>> For(AuditEvent stored, DomainEvent raised) =>
        raised switch
        {
            FacilityRequested => await make.TellReviewers(
                Phrase.Of(
                    "{0} has asked for a facility or a change to it.",
                    (await queries.Get<Tenant>(stored.OrgId)).LegalName
                ),
                stored.SubjectId
            ),
            FacilityDeclined => await make.TellOrganisation(
                stored,
                new("Your request for a facility was declined.", stored.SubjectId, Permissions.ManageFacility)
            ),
            _ => [],
        };
}
