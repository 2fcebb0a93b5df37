namespace ActorPlatform.Api.SupplyChain.Invoices;

/// <summary>The invoices that match a filter as CSV, written a page at a time.</summary>
public sealed class InvoiceFile(IGrainFactory grains, Caller caller, string orgId, InvoiceFilter filter)
    : IResult,
        IActionResult
{
    public Task ExecuteResultAsync(ActionContext context) => ExecuteAsync(context.HttpContext);

    public async Task ExecuteAsync(HttpContext httpContext)
    {
        Task<Result<Page<InvoiceView>>> List(Paging paging) =>
            grains.Service<IInvoicesGrain>().List(caller, orgId, filter, paging);
        if ((await List(new("1"))).Refusal is { } refusal)
        {
            await httpContext.Refuse(refusal);
            return;
        }

        await using var csv = httpContext.Response.Csv("invoices.csv");
        await csv.WriteRecordsAsync(
            Paging
                .All(List)
                .SelectMany(page => page)
                .Select(invoice => new
                {
                    invoice.Number,
                    Supplier = invoice.SupplierName,
                    Buyer = invoice.BuyerName,
                    invoice.Total.Amount,
                    invoice.Total.Currency,
                    Status = invoice.Status.Text(),
                    IssuedOn = $"{invoice.IssuedOn:O}",
                    DueOn = $"{invoice.DueOn:O}",
                    invoice.PurchaseOrder,
                    PaidOn = $"{invoice.Payment?.PaidOn:O}",
                    PaymentReference = invoice.Payment?.Reference,
                    invoice.InvoiceId,
                    invoice.PaidAmount,
                })
        );
    }
}
