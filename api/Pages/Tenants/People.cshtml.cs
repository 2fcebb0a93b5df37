namespace ActorPlatform.Api.Pages.Tenants;

/// <summary>The users of any tenant: a business, a bank or the platform. At /people, one's own.</summary>
[Authorize(Audience.Users)]
public sealed class PeoplePage : Screen
{
    [FromRoute]
    public string? OrgId { get; set; }

    public TenantView Tenant { get; private set; } = null!;

    public Page<UserView> People { get; private set; } = new([], null);

    public NewAccount? Added { get; private set; }

    private ITenantGrain Grain => Grains.Entity<ITenantGrain>(OrgId ?? Caller.User!.Scope.TenantId);

    public async Task<IActionResult> OnPostAdd(string email, string fullName, string[] roles) =>
        await ThenShow(await Grain.AddUser(Caller, new(email, fullName, roles)), account => Added = account);

    public async Task<IActionResult> OnPostChange(string userId, string[] roles, string status) =>
        await Then(await Grain.ChangeUser(Caller, userId, new(roles, EnumText.Parse<UserStatus>(status))), user =>
            Back(Phrase.Of("The access of {0} is changed.", user.FullName))
        );

    protected override async Task<IActionResult?> Load() =>
        Keep(await Grain.View(Caller), tenant => Tenant = tenant)
        ?? Keep(await Grain.ListUsers(Caller, new(Request.Query["q"], Request.Query["status"]), Paging), page =>
            People = page
        );
}
