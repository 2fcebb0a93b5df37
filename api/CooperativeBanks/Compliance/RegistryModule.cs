namespace ActorPlatform.Api.CooperativeBanks.Compliance;

public sealed class RegistryModule(IGrainFactory grains) : ICarterModule
{
    public void AddRoutes(IEndpointRouteBuilder app)
    {
        var all = app.MapGroup("").WithTags("Compliance").RequireAuthorization(Audience.Users);
        all.MapGet("/compliance/catalogue", (Caller caller) => grains.Service<ICatalogueGrain>().View(caller).Ok())
            .Named("GetCatalogue", "Read the RBI directions with their checklists");
        all.MapGet("/compliance/circulars", (Caller caller, string? q) =>
                grains.Service<ICatalogueGrain>().FindCirculars(caller, q).Ok()
            )
            .Named("FindCirculars", "Look up a circular by its number or title");

        var bank = all.MapGroup("/orgs/{orgId}/compliance");
        bank.MapGet("", (Caller caller, string orgId) => grains.RegistryOf(orgId).Summarise(caller).Ok())
            .Named("GetRegistry", "Read the bank's classification and its figures by direction");
        bank.MapGet("/export.xlsx", (Caller caller, string orgId, [AsParameters] RequirementFilter filter) =>
                Workbooks.Export(grains, caller, orgId, filter)
            )
            .Produces<Stream>(StatusCodes.Status200OK, Workbooks.ContentType)
            .Named("ExportRegistry", "Download the requirements that match as a workbook");
        bank.MapPost("/classification/preview", (Caller caller, string orgId, ReclassifyRequest request) =>
                grains.RegistryOf(orgId).Reclassify(caller, request, preview: true).Ok()
            )
            .Named("PreviewClassification", "See what another tier, size or cyber level would change");
        bank.MapPatch("/classification", (Caller caller, string orgId, ReclassifyRequest request) =>
                grains.RegistryOf(orgId).Reclassify(caller, request, preview: false).Ok()
            )
            .Named("ChangeClassification", "Change the tier, size or cyber level");
        bank.MapGet("/updates", (Caller caller, string orgId) => grains.RegistryOf(orgId).ListUpdates(caller).Ok())
            .Named("ListCatalogueUpdates", "List what a newer catalogue has added, changed or withdrawn");
        bank.MapPost("/updates/{code}", (Caller caller, string orgId, string code, UpdateDecision decision) =>
                grains.RegistryOf(orgId).SettleUpdate(caller, code, decision).Ok()
            )
            .Named("SettleCatalogueUpdate", "Take or decline one item as the catalogue has it");
        bank.MapGet(
                "/requirements",
                (Caller caller, string orgId, [AsParameters] RequirementFilter filter, [AsParameters] Paging paging) =>
                    grains.RegistryOf(orgId).List(caller, filter, paging).Ok()
            )
            .Named("ListRequirements", "List and search the requirements");
        bank.MapPost("/requirements", (Caller caller, string orgId, CustomRequirement request) =>
                grains.RegistryOf(orgId).AddCustom(caller, request).Created()
            )
            .Named("AddRequirement", "Add a requirement of the bank's own");
        AddRequirementRoutes(bank.MapGroup("/requirements/{requirementId}"));
    }

    private void AddRequirementRoutes(RouteGroupBuilder one)
    {
        one.MapGet("", (Caller caller, string orgId, string requirementId, HttpContext http) =>
                Requirement(requirementId).View(caller, orgId).WithETag(http).Ok()
            )
            .Named("GetRequirement", "Read a requirement with its history");
        one.MapPatch(
                "",
                (Caller caller, string orgId, string requirementId, RequirementChange change, HttpContext http) =>
                    Requirement(requirementId).Update(caller, orgId, change, http.IfMatch()).WithETag(http).Ok()
            )
            .TakesIfMatch()
            .Named("UpdateRequirement", "Set the status, owner, branches or next review, or record a review");
        one.MapPut(
                "/wording",
                (Caller caller, string orgId, string requirementId, CustomRequirement wording, HttpContext http) =>
                    Requirement(requirementId).Reword(caller, orgId, wording, http.IfMatch()).WithETag(http).Ok()
            )
            .TakesIfMatch()
            .Named("RewordRequirement", "Rewrite a requirement of the bank's own");
        one.MapPut(
                "/not-applicable",
                (Caller caller, string orgId, string requirementId, Justification justification) =>
                    Requirement(requirementId).MarkNotApplicable(caller, orgId, justification).Ok()
            )
            .Named("MarkNotApplicable", "Mark a requirement as not applicable, with a reason");
        one.MapDelete("/not-applicable", (Caller caller, string orgId, string requirementId) =>
                Requirement(requirementId).Revert(caller, orgId).Ok()
            )
            .Named("RevertNotApplicable", "Make a requirement apply again");
    }

    private IRequirementGrain Requirement(string id) => grains.Entity<IRequirementGrain>(id);
}
