namespace ActorPlatform.Api.Tenants;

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

        var admin = app.MapGroup("/admin").WithTags("Organisations").RequireAuthorization(Audience.Staff);

        admin
            .MapGet("/orgs", (Caller caller, [AsParameters] TenantFilter filter, [AsParameters] Paging paging) =>
                Directory.ListBusinesses(caller, filter, paging).Ok()
            )
            .Named("ListAllOrgs", "List all organisations");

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
