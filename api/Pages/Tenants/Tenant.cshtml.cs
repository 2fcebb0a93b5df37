namespace ActorPlatform.Api.Pages.Tenants;

[Authorize(Audience.Users)]
public sealed class TenantPage : Screen
{
    [FromRoute]
    public string OrgId { get; set; } = "";

    public TenantView Tenant { get; private set; } = null!;

    public IReadOnlyList<string> BankNames { get; private set; } = [];

    /// <summary>
    /// The flow's sections as far as this tenant filled them in, then any field that the flow has since lost.
    /// </summary>
    public IReadOnlyList<FormSection> Sections { get; private set; } = [];

    private ITenantGrain Grain => Grains.Entity<ITenantGrain>(OrgId);

    public async Task<IActionResult> OnPost(string change, string? reason) =>
        await Then(
            EnumText.Parse<TenantAction>(change) is { } action
                ? await Grain.ChangeStatus(Caller, action, new(reason))
                : Refusal.NotFound,
            tenant => Back(Phrase.Of("The status is now: {0}.", T.Label(tenant.Status)))
        );

    protected override async Task<IActionResult?> Load()
    {
        if (Keep(await Grain.View(Caller), tenant => Tenant = tenant) is { } refused)
        {
            return refused;
        }

        var flow = (await Grains.Service<IFlowsGrain>().List(Caller)).Items.FirstOrDefault(flow =>
            flow.Id == Tenant.Flow
        );
        var given = FormJson
            .Flatten(System.Text.Json.JsonSerializer.SerializeToElement(Tenant.Organization))
            .Value!.Keys;
        var known = (flow?.Form ?? []).Select(section =>
            section with
            {
                Fields = [.. section.Fields.Where(field => given.Contains(field.Name))],
            }
        );
        var lost = given
            .Except(flow?.Fields.Select(field => field.Name) ?? [])
            .Select(name => new FormField { Name = name, Label = name });
        Sections = [.. known.Append(new(T["Other details"], [.. lost])).Where(section => section.Fields.Count > 0)];
        BankNames = await Grains.BankNames(Caller, Tenant.BankIds);
        return null;
    }
}
