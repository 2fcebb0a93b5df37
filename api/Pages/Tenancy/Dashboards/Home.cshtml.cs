namespace ActorPlatform.Api.Pages.Tenancy.Dashboards;

[Authorize(Audience.Users)]
public sealed class HomePage : Screen
{
    public Dashboard Figures { get; private set; } = null!;

    /// <summary>Set for a business, whose dashboard is about itself rather than about cases.</summary>
    public TenantView? Tenant { get; private set; }

    public CaseTracker? Case { get; private set; }

    public Entitlements? Entitlements { get; private set; }

    public IReadOnlyList<WorkspaceSummary> Workspaces { get; private set; } = [];

    /// <summary>Set for a business that is a bank.</summary>
    public IReadOnlyList<TenantView>? Clients { get; private set; }

    public RegistrySummary? Registry { get; private set; }

    /// <summary>For staff: the agreements that have no text in force.</summary>
    public IReadOnlyList<AgreementType> Lacking { get; private set; } = [];

    public FacilityView? Facility { get; private set; }

    public bool NeedsBank { get; private set; }

    public long Count(params CaseStatus[] statuses) =>
        Figures
            .CasesByStatus.Where(figure => statuses.Any(status => status.Text() == figure.Name))
            .Sum(figure => figure.Value);

    protected override async Task<IActionResult?> Load()
    {
        var user = Caller.User!;
        if (user.Onboarding.Locks(Permissions.ReadDashboard))
        {
            return Go("/access");
        }

        Lacking = Caller.Can(Permissions.ReviewCases)
            ? (await Grains.Service<ITemplatesGrain>().Lacking(Caller)).Value!.Items
            : [];
        Facility =
            user.Onboarding.Trading == Trading.Buyer
                ? (await Grains.FacilityOf(user.Scope.TenantId).View(Caller)).Value
                : null;
        if (user.Scope.TenantKind == TenantKind.Business)
        {
            Tenant = (await Grains.Entity<ITenantGrain>(user.Scope.TenantId).View(Caller)).Value;
            Case = (await Grains.Entity<ICaseGrain>(user.Onboarding.CaseId).Track(Caller)).Value;
            Registry = Caller.Can(Permissions.ReadCompliance)
                ? (await Grains.RegistryOf(user.Scope.TenantId).Summarise(Caller)).Value
                : null;
            Entitlements = (await Grains.UsageOf(user.Scope.TenantId).View(Caller)).Value;
            Workspaces = user.HasWorkspaces
                ? (await Grains.Service<IWorkspacesGrain>().List(Caller, user.Scope.TenantId, new("9"))).Value?.Items
                    ?? []
                : [];
            Clients = Caller.Can(Permissions.ReadClients)
                ? (await Grains.Service<ITenantDirectoryGrain>().ListBusinesses(Caller, new(), new("8"))).Value?.Items
                : null;
        }

        NeedsBank =
            Caller.Can(Permissions.ManagePlatform)
            && (await Grains.Service<ITenantDirectoryGrain>().ListIssuingBanks(Caller, new("1"))).Value
                is { Items: [] };
        return SetOrRefuse(await Grains.Service<IFiguresGrain>().View(Caller), figures => Figures = figures);
    }
}
