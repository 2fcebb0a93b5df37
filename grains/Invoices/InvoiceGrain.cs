using ActorPlatform.Grains.Facilities;
using ActorPlatform.Grains.Relationships;
using ActorPlatform.Grains.Tenants;
using ActorPlatform.Grains.Users;

namespace ActorPlatform.Grains.Invoices;

[GrainType(Kinds.Invoice)]
public sealed class InvoiceGrain : EntityGrain<Invoice>, IInvoiceGrain, IWakeable
{
    /// <summary>The step that follows a payment. It is repeated from the event, and may run twice.</summary>
    public static Task Repay(IGrainFactory grains, Invoice invoice) =>
        FacilityGrain.Of(grains, invoice.BuyerId).Repay(invoice.Id, invoice.Total);

    public async Task<Result<InvoiceView>> View(Caller caller, string orgId)
    {
        var found = await Open(orgId, tenant => Access.ToSee(caller, Permissions.ReadInvoices, tenant));
        return found.IsRefused ? found.Refusal : await Show(found.Value);
    }

    public async Task<Result<InvoiceView>> Receive(Caller caller, string orgId, NewGoodsNote note) =>
        await CommitShowing(
            caller,
            (await WhileActive(await Act(caller, orgId, Permissions.ReceiveGoods, Trading.Buyer))).Then(invoice =>
                invoice.Receive(note, caller, Now)
            ),
            Show
        );

    public async Task<Result<InvoiceView>> Approve(Caller caller, string orgId, int? revision)
    {
        var found = await WhileActive(await Act(caller, orgId, Permissions.ApproveInvoices, Trading.Buyer));
        var decision = found.Refusal
            ?? Access.UnlessPerson(caller)
            ?? Refusal.IfStale(revision, found.Value!.Revision)
            ?? found.Value.Approve(await FacilityOf(found.Value), caller, Now);
        if (decision.Value?.State is not { FundingBy: not null } funding)
        {
            return await CommitShowing(caller, decision, Show);
        }

        await Commit(caller, decision.Value);
        return await Fund(caller, funding);
    }

    public async Task<Result<InvoiceView>> Reject(Caller caller, string orgId, StatusReason reason) =>
        await CommitShowing(
            caller,
            (await Act(caller, orgId, Permissions.ApproveInvoices, Trading.Buyer)).Then(invoice =>
                invoice.End(InvoiceStatus.Rejected, reason.Reason, caller, Now)
            ),
            Show
        );

    public async Task<Result<InvoiceView>> Cancel(Caller caller, string orgId, StatusReason reason) =>
        await CommitShowing(
            caller,
            (await Act(caller, orgId, Permissions.SubmitInvoices, Trading.Supplier)).Then(invoice =>
                invoice.End(InvoiceStatus.Cancelled, reason.Reason, caller, Now)
            ),
            Show
        );

    public async Task<Result<InvoiceView>> Pay(Caller caller, string orgId, NewPayment payment)
    {
        var found = await Act(caller, orgId, Permissions.PayInvoices, Trading.Buyer);
        var paid = await CommitShowing(caller, found.Then(invoice => invoice.Pay(payment, caller, Now)), Show);
        await (paid.IsRefused ? Task.CompletedTask : Repay(GrainFactory, found.Value!));
        return paid;
    }

    /// <summary>Every command starts here, so none can act on an invoice whose amount may have been drawn.</summary>
    public async Task Wake()
    {
        if (await Load() is { FundingBy: { } approver } invoice)
        {
            await Fund(Caller.Background() with { ProvedUserId = approver }, invoice);
        }
    }

    private async Task<Result<InvoiceView>> Fund(Caller caller, Invoice invoice)
    {
        var refusal = await FacilityGrain.Of(GrainFactory, invoice.BuyerId).Draw(Id, invoice.Total);
        var view = await CommitShowing(
            refusal is null ? caller : caller with { Idempotency = null },
            invoice.Funded(refusal is null, caller, Now),
            Show
        );
        return refusal ?? view;
    }

    private Task<Facility?> FacilityOf(Invoice invoice) =>
        Queries.Find<Facility>(Ids.Beside(invoice.BuyerId, Kinds.Facility)!);

    private async Task<InvoiceView> Show(Invoice invoice) =>
        invoice.View() with
        {
            History = await Names.In(invoice.History, Queries),
            ApprovalsNeeded = invoice.IsOpen ? (await FacilityOf(invoice))?.Terms?.ApprovalsFor(invoice.Total) : null,
        };

    private async Task<Result<Invoice>> WhileActive(Result<Invoice> found) =>
        found.Refusal
        ?? await RelationshipGrain.UnlessTrading(
            GrainFactory,
            (await Queries.Find<Relationship>(found.Value!.RelationshipId))!
        )
        ?? found;

    private Task<Result<Invoice>> Act(Caller caller, string orgId, string permission, Trading side) =>
        Open(orgId, tenant => Access.ToTrade(caller, permission, tenant, side));

    private async Task<Result<Invoice>> Open(string orgId, Func<Tenant, Refusal?> guard)
    {
        await Wake();
        var found = await Load(invoice =>
            orgId == invoice.BuyerId || orgId == invoice.TenantId ? null : Refusal.NotFound
        );
        return found.Refusal ?? (await GrainFactory.Tenant(orgId, guard)).Refusal ?? found;
    }
}

[StatelessWorker]
[Reentrant]
public sealed class InvoicesGrain(IQueries queries) : Grain, IInvoicesGrain
{
    public async Task<Result<Page<InvoiceView>>> List(Caller caller, string orgId, InvoiceFilter filter, Paging paging)
    {
        var (reach, input) = (await GrainFactory.SharedReach(caller, orgId, Permissions.ReadInvoices), new Input());
        var query = new Query(reach.Value!, input.Window(paging))
        {
            Search = input.Optional("q", filter.Q),
            Created = input.Period(filter.From, filter.To),
            Descending = true,
        }
            .Where("status", input.Choices<InvoiceStatus>("status", filter.Status))
            .Where("relationshipId", input.Optional("relationshipId", filter.RelationshipId))
            .Where("currency", input.Optional("currency", filter.Currency)?.ToUpperInvariant());
        return (reach.Refusal ?? input.Refusal) is { } refusal
            ? refusal
            : (await queries.List<Invoice>(query)).Select(invoice => invoice.View());
    }
}
