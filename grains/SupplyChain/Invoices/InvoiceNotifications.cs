using ActorPlatform.Grains.Tenancy.Notifications;

namespace ActorPlatform.Grains.SupplyChain.Invoices;

/// <summary>Tells whoever is next to act on an invoice, and tells its supplier the outcome.</summary>
public sealed class InvoiceNotifications(NotificationFactory make, IQueries queries) : INotifications
{
    public async Task<IEnumerable<Entity>> For(AuditEvent stored, DomainEvent raised)
    {
        if (raised is not InvoiceEvent step)
        {
            return [];
        }

        var isBuyer = stored.OrgId == step.BuyerId;
        if ((isBuyer ? ForBuyer(step) : ForSupplier(step)) is not var (format, permission))
        {
            return [];
        }

        var invoice = await queries.Get<Invoice>(stored.SubjectId);
        var message = Phrase.Of(format, invoice.Number, isBuyer ? invoice.SupplierName : invoice.BuyerName);
        return await make.TellOrganisation(stored, new(message, invoice.Id, permission) { EvenOfOwnAct = true });
    }

    private static (string Format, string Permission)? ForBuyer(InvoiceEvent step) =>
        step switch
        {
            InvoiceSubmitted => ("{1} has sent invoice {0}.", Permissions.ReceiveGoods),
            InvoiceCancelled => ("{1} has cancelled invoice {0}.", Permissions.ReceiveGoods),
            GoodsReceived or ApprovalGiven when step.Status == InvoiceStatus.Received => (
                "Invoice {0} of {1} is waiting for approval.",
                Permissions.ApproveInvoices
            ),
            _ => null,
        };

    private static (string Format, string Permission)? ForSupplier(InvoiceEvent step) =>
        step switch
        {
            InvoiceApproved => ("{1} has approved invoice {0}.", Permissions.SubmitInvoices),
            InvoiceRejected => ("{1} has rejected invoice {0}.", Permissions.SubmitInvoices),
            InvoicePartlyPaid => ("{1} has recorded a part payment of invoice {0}.", Permissions.SubmitInvoices),
            InvoicePaid => ("{1} has recorded the payment of invoice {0}.", Permissions.SubmitInvoices),
            _ => null,
        };
}
