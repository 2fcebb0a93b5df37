namespace ActorPlatform.Grains.SupplyChain.Agreements;

/// <summary>Whatever presented an agreement takes on its outcome.</summary>
public sealed class AgreementFollowUps(IGrainFactory grains, IQueries queries) : IFollowUp
{
    public async Task Run(AuditEvent stored, DomainEvent raised)
    {
        if (raised is AgreementSigned or AgreementDeclined or AgreementExpired or AgreementSuperseded)
        {
            await AgreementsGrain.ApplyOutcome(grains, queries, stored.SubjectId);
        }
    }
}
