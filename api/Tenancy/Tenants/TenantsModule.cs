namespace ActorPlatform.Api.Tenancy.Tenants;

public sealed class TenantsModule(IGrainFactory grains) : ICarterModule
{
    private ITenantDirectoryGrain Directory => grains.Service<ITenantDirectoryGrain>();

    public void AddRoutes(IEndpointRouteBuilder app)
    {
        var scoped = app.MapGroup("/orgs").WithTags("Organisations").RequireAuthorization(Audience.Users);

        scoped
            .MapGet("", (Caller caller, [AsParameters] TenantFilter filter, [AsParameters] Paging paging) =>
                Directory.ListBusinesses(caller, filter, paging).Ok()
            )
            .Named("ListOrgs", "List the organisations in one's scope: one's own, a bank's portfolio, or all");

        scoped
            .MapGet("/{orgId}", (Caller caller, string orgId) => grains.Entity<ITenantGrain>(orgId).View(caller).Ok())
            .Named("GetOrg", "Read an organisation");

        scoped
            .MapPost("", (Caller caller, NewOrg request) => Directory.AddBusiness(caller, request).Created())
            .Named("CreateOrg", "Create an organisation and invite its people, in one commit");

        app.MapGet("/banks", (Caller caller, [AsParameters] Paging paging) =>
                Directory.ListNameableBanks(caller, paging).Ok()
            )
            .WithTags("Organisations")
            .RequireAuthorization(Audience.Users)
            .Named("ListNameableBanks", "List the approved banks that a company may name");

        var admin = app.MapGroup("/admin").WithTags("Organisations").RequireAuthorization(Audience.Staff);

        app.MapGet("/admin/orgs", (Caller caller, [AsParameters] TenantFilter filter, [AsParameters] Paging paging) =>
                Directory.ListBusinesses(caller, filter, paging).Ok()
            )
            .WithTags("Organisations")
            .RequireAuthorization(Audience.Platform)
            .Named("ListAllOrgs", "List all organisations or, for a platform key, those that it created");

        foreach (var action in Enum.GetValues<TenantAction>())
        {
            admin
                .MapPost(
                    $"/orgs/{{orgId}}/{action.Text().ToLowerInvariant()}",
                    (Caller caller, string orgId, StatusReason? reason) =>
                        grains.Entity<ITenantGrain>(orgId).ChangeStatus(caller, action, reason ?? new()).Ok()
                )
                .Named($"{action}Org", $"{action} an organisation or bank");
        }

        admin
            .MapGet("/banks", (Caller caller, [AsParameters] Paging paging) => Directory.ListBanks(caller, paging).Ok())
            .Named("ListBanks", "List the banks");

        admin
            .MapPost("/banks", (Caller caller, NewBank request) => Directory.AddBank(caller, request).Created())
            .Named("AddBank", "Add an issuing bank");
    }
}
