namespace ActorPlatform.Tenants;

/// <summary>A business, a bank or the platform itself: whatever users belong to.</summary>
public interface ITenantGrain : IGrainWithStringKey
{
    Task<Result<TenantView>> View(Caller caller);

    Task<Result<TenantView>> ChangeStatus(Caller caller, TenantAction action, StatusReason reason);

    Task<Result<Page<UserView>>> ListUsers(Caller caller, UserFilter filter, Paging paging);

    /// <summary>Creates a member of the platform's staff or a bank's user.</summary>
    Task<Result<NewAccount>> AddUser(Caller caller, NewUser request);

    Task<Result<UserView>> ChangeUser(Caller caller, string userId, UserChange change);
}

public interface ITenantDirectoryGrain : IGrainWithIntegerKey
{
    /// <summary>The businesses that the caller may see: their own, their bank's portfolio, or all.</summary>
    Task<Result<Page<TenantView>>> ListBusinesses(Caller caller, TenantFilter filter, Paging paging);

    Task<Result<Page<BankView>>> ListBanks(Caller caller, Paging paging);

    /// <summary>The banks that an applicant may choose, by name.</summary>
    Task<Result<Page<IssuingBank>>> ListIssuingBanks(Caller caller, Paging paging);

    Task<Result<BankView>> AddBank(Caller caller, NewBank request);
}
