namespace ActorPlatform.Grains.SupplyChain.Invoices;

/// <summary>A payment frees its amount in the facility.</summary>
public sealed class InvoiceFollowUps(IGrainFactory grains, IQueries queries) : IFollowUp
{
    public async Task Run(AuditEvent stored, DomainEvent raised)
    {
        if (raised is InvoicePaid or InvoicePartlyPaid)
        {
            await InvoiceGrain.Repay(grains, await queries.Get<Invoice>(stored.SubjectId));
        }
    }
}
