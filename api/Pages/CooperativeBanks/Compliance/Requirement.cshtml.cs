namespace ActorPlatform.Api.Pages.CooperativeBanks.Compliance;

public sealed class RequirementPage : RegistryScreen
{
    [FromRoute]
    public string RequirementId { get; set; } = "";

    public RequirementView Requirement { get; private set; } = null!;

    public IReadOnlyList<Entry> Branches { get; private set; } = [];

    public int? FormRevision => RevisionToSend(Requirement.Revision);

    private IRequirementGrain Grain => Grains.Entity<IRequirementGrain>(RequirementId);

    public async Task<IActionResult> OnPost(string[] branchIds, bool reviewed)
    {
        var change = new RequirementChange
        {
            Status = EnumText.Parse<ComplianceStatus>(Typed("status")),
            OwnerId = Typed("ownerId"),
            BranchIds = branchIds,
            NextReview = Typed("nextReview") == Typed("shownReview") ? null : Typed("nextReview"),
            Notes = Typed("notes"),
            Reviewed = reviewed,
        };
        return await RedirectOrShowErrors(await Grain.Update(Caller, OrgId, change, Revision), _ =>
            Back(reviewed ? "The review is recorded." : "The requirement is saved.")
        );
    }

    public async Task<IActionResult> OnPostExclude(string reason) =>
        await RedirectOrShowErrors(await Grain.MarkNotApplicable(Caller, OrgId, new(reason)), _ =>
            Back("The requirement is marked as not applicable.")
        );

    public async Task<IActionResult> OnPostRevert() =>
        await RedirectOrShowErrors(await Grain.Revert(Caller, OrgId), _ => Back("The requirement applies again."));

    public async Task<IActionResult> OnPostReword() =>
        await RedirectOrShowErrors(await Grain.Reword(Caller, OrgId, Wording(), Revision), _ =>
            Back("The requirement is saved.")
        );

    protected override async Task<IActionResult?> Load()
    {
        await LoadOwners();
        return await base.Load()
            ?? SetOrRefuse(await Grain.View(Caller, OrgId), requirement => Requirement = requirement)
            ?? SetOrRefuse(await Grains.StructureOf(OrgId).View(Caller), view => Branches = view.Structure.Branches);
    }
}
