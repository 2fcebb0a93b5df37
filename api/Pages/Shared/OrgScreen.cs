namespace ActorPlatform.Api.Pages.Shared;

/// <summary>A page about the signed-in user's own organisation or, where its route names one, another.</summary>
[Authorize(Audience.Users)]
public abstract class OrgScreen : Screen
{
    public string OrgId => RouteData.Values["orgId"] as string ?? Caller.User!.Scope.TenantId;

    public TenantView Tenant { get; private set; } = null!;

    protected IOrganisationGrain Org => Grains.Entity<IOrganisationGrain>(OrgId);

    protected IPeopleGrain People => Grains.Entity<IPeopleGrain>(OrgId);

    protected override async Task<IActionResult?> Load() =>
        SetOrRefuse(await Grains.Entity<ITenantGrain>(OrgId).View(Caller), tenant => Tenant = tenant);
}
