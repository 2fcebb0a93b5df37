namespace ActorPlatform.Api.Pages.Tenants;

[Authorize(Audience.Users)]
public sealed class ListPage : Screen
{
    public Page<TenantView> Tenants { get; private set; } = new([], null);

    protected override async Task<IActionResult?> Load() =>
        Keep(
            await Grains
                .Service<ITenantDirectoryGrain>()
                .ListBusinesses(Caller, new(Request.Query["q"], Request.Query["status"]), Paging),
            page => Tenants = page
        );
}
