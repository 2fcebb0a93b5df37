namespace ActorPlatform.Api.Pages.SupplyChain.Facilities;

public sealed class FacilityPage : TradeScreen
{
    public FacilityView Facility { get; private set; } = null!;

    public int? FormRevision => RevisionToSend(Facility.Revision);

    private IFacilityGrain Grain => Grains.FacilityOf(OrgId);

    private FacilityRequest TypedTerms =>
        new()
        {
            Limit = Amount(Typed("limit"), Typed("currency")),
            Currency = Typed("currency"),
            PaymentDays = Whole("paymentDays"),
            EndsOn = Typed("endsOn"),
            ApprovalThresholds =
            [
                .. (Typed("approvalThresholds") ?? "")
                    .Split(';')
                    .Select(part => Amount(part, Typed("currency")))
                    .OfType<decimal>(),
            ],
            Notes = Typed("notes"),
        };

    public async Task<IActionResult> OnPostRequest() =>
        await RedirectOrShowErrors(await Grain.Request(Caller, TypedTerms), _ =>
            Back("Your request is with the platform's team.")
        );

    public async Task<IActionResult> OnPostWithdraw() =>
        await RedirectOrShowErrors(await Grain.Withdraw(Caller), _ => Back("Your request is withdrawn."));

    public async Task<IActionResult> OnPostOffer() =>
        await RedirectOrShowErrors(await Grain.Decide(Caller, new(true, TypedTerms, Typed("notes")), Revision), _ =>
            Back("The offer is with the buyer to sign.")
        );

    public async Task<IActionResult> OnPostDecline(string? notes) =>
        await RedirectOrShowErrors(await Grain.Decide(Caller, new(false, Notes: notes), Revision), _ =>
            Back("The request is declined.")
        );

    protected override async Task<IActionResult?> Load() =>
        await base.Load() ?? SetOrRefuse(await Grain.View(Caller), facility => Facility = facility);
}
