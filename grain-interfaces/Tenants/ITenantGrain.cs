namespace ActorPlatform.Tenants;

/// <summary>A business, a bank or the platform itself: whatever users belong to.</summary>
public interface ITenantGrain : IGrainWithStringKey
{
    Task<Result<TenantView>> View(Caller caller);

    Task<Result<TenantView>> ChangeStatus(Caller caller, TenantAction action, StatusReason reason);
}

public interface ITenantDirectoryGrain : IGrainWithIntegerKey
{
    /// <summary>The businesses that the caller may see: their own, their bank's portfolio, or all.</summary>
    Task<Result<Page<TenantView>>> ListBusinesses(Caller caller, TenantFilter filter, Paging paging);

    Task<Result<Page<BankView>>> ListBanks(Caller caller, Paging paging);

    /// <summary>The banks that an applicant may choose, by name.</summary>
    Task<Result<Page<IssuingBank>>> ListIssuingBanks(Caller caller, Paging paging);

    /// <summary>The approved banks that a company may name as its own, by name.</summary>
    Task<Result<Page<IssuingBank>>> ListNameableBanks(Caller caller, Paging paging);

    /// <summary>An organisation with its domains, administrator and invitations, in one commit.</summary>
    Task<Result<CreatedOrg>> AddBusiness(Caller caller, NewOrg request);

    Task<Result<BankView>> AddBank(Caller caller, NewBank request);
}
