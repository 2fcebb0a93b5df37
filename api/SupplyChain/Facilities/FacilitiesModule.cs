namespace ActorPlatform.Api.SupplyChain.Facilities;

public sealed class FacilitiesModule(IGrainFactory grains) : ICarterModule
{
    public void AddRoutes(IEndpointRouteBuilder app)
    {
        var all = app.MapGroup("").WithTags("Facilities");
        all.MapGet("/admin/facilities", (Caller caller, string? proposal, [AsParameters] Paging paging) =>
                grains.Service<IFacilitiesGrain>().List(caller, proposal, paging).Ok()
            )
            .RequireAuthorization(Audience.Staff)
            .Named("ListFacilities", "List the facilities, or those with a request or an offer");

        var own = all.MapGroup("/orgs/{orgId}/facility").RequireAuthorization(Audience.Users);
        own.MapGet("", (Caller caller, string orgId, HttpContext http) =>
                grains.FacilityOf(orgId).View(caller).WithETag(http).Ok()
            )
            .Named("GetFacility", "Read a buyer's terms, what it has used, and the history");
        own.MapPut("/request", (Caller caller, string orgId, FacilityRequest request) =>
                grains.FacilityOf(orgId).Request(caller, request).Ok()
            )
            .Named("RequestFacility", "Ask for a facility, an amendment or a renewal");
        own.MapDelete("/request", (Caller caller, string orgId) => grains.FacilityOf(orgId).Withdraw(caller).Ok())
            .Named("WithdrawFacilityRequest", "Withdraw a request");
        own.MapPost("/decision", (Caller caller, string orgId, FacilityDecision decision, HttpContext http) =>
                grains.FacilityOf(orgId).Decide(caller, decision, http.IfMatch()).Ok()
            )
            .TakesIfMatch()
            .Named("DecideFacility", "As staff, offer terms to sign, or decline the request");
    }
}
