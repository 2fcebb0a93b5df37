namespace ActorPlatform.Api.Pages.SupplyChain.Agreements;

public sealed class AgreementsPage : TradeScreen
{
    public Page<AgreementView> Agreements { get; private set; } = new([], null);

    protected override async Task<IActionResult?> Load() =>
        await base.Load()
        ?? SetOrRefuse(
            await Grains
                .Service<IAgreementsGrain>()
                .List(Caller, PartyId, new(Request.Query["type"], Request.Query["status"]), Paging),
            page => Agreements = page
        );
}
