using ActorPlatform.Grains.Tenancy.Notifications;

namespace ActorPlatform.Grains.SupplyChain.Agreements;

public sealed class AgreementNotifications(NotificationFactory make, IQueries queries) : INotifications
{
    public async Task<IEnumerable<Entity>> For(AuditEvent stored, DomainEvent raised)
    {
        if (raised is not AgreementEvent)
        {
            return [];
        }

        var agreement = await queries.Get<Agreement>(stored.SubjectId);
        var format = raised switch
        {
            AgreementPresented => "{0} is ready for your signature.",
            AgreementSigned => "{0} is signed by all parties.",
            AgreementDeclined => "{0} was declined.",
            AgreementExpired when agreement.SignedAt is not null => "{0} has expired.",
            _ => null,
        };
        return format is null
            ? []
            : await make.TellOrganisation(
                stored,
                new(Phrase.Of(format, agreement.Title), agreement.Id, Permissions.SignAgreements)
            );
    }
}
