namespace ActorPlatform.Api.Pages.Shared;

public static class IssuingBanks
{
    public static async Task<List<IssuingBank>> AllBanks(this IGrainFactory grains, Caller caller) =>
        await Paging
            .All(paging => grains.Service<ITenantDirectoryGrain>().ListIssuingBanks(caller, paging))
            .SelectMany(page => page)
            .ToListAsync();

    /// <summary>The names of those of the banks that are still active.</summary>
    public static async Task<List<string>> BankNames(
        this IGrainFactory grains,
        Caller caller,
        IReadOnlyList<string> ids
    ) =>
        ids.Count == 0
            ? []
            : [.. (await grains.AllBanks(caller)).Where(bank => ids.Contains(bank.BankId)).Select(bank => bank.Name)];
}
