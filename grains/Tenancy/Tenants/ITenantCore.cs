using ActorPlatform.Grains.Tenancy.Sso;
using ActorPlatform.Grains.Tenancy.Users;

namespace ActorPlatform.Grains.Tenancy.Tenants;

/// <summary>What other grains and the host may ask of a tenant.</summary>
public interface ITenantCore : IGrainWithStringKey
{
    Task<Tenant?> Snapshot();

    /// <summary>The last acknowledged state, without waiting for a call that is under way.</summary>
    [AlwaysInterleave]
    Task<Tenant?> PeekState();

    Task<Result<BankView>> FoundBank(Caller caller, string name, string code);

    /// <summary>Creates the platform with its first administrator. False when it exists already.</summary>
    Task<bool> FoundPlatform(EmailAddress email, string password, bool mustChange);

    Task<Result<CreatedOrg>> FoundBusiness(Caller caller, NewOrg request);

    /// <summary>Catches up with its own case, as that was last committed.</summary>
    Task FollowCase(Caller caller, string caseId);

    /// <summary>Catches up with a user who has joined, or has proved their address.</summary>
    Task SyncAdministrator(string userId);

    /// <summary>Disables a user who is about to be erased, unless they are the last administrator.</summary>
    Task<Refusal?> Dismiss(Caller caller, string userId);

    /// <summary>For whoever runs the program: makes an address an active administrator of the platform.</summary>
    Task<Result<NewAccount>> ResetOperator(EmailAddress email);

    /// <summary>Takes the next turns in the tenant's pacing of invitation mail.</summary>
    Task<DateTime[]> ReserveMails(Caller caller, int count);

    /// <summary>Counts addresses that are about to be checked against the daily cap.</summary>
    Task<Refusal?> CountChecks(int addresses);

    Task<Result<DomainView>> ProveDomain(Caller caller, Domain domain);

    Task<Result<Tenant>> ConnectSso(Caller caller, SsoConnection? connection);

    /// <summary>Creates the user whom the tenant's own provider has vouched for.</summary>
    Task<Result<User>> AdmitFromSso(Caller caller, EmailAddress email, string? fullName);
}

public static class TenantReads
{
    /// <summary>The tenant for checking a caller. It waits only to end signed terms that have just run out.</summary>
    public static async Task<Tenant?> ReadForAccess(this ITenantCore grain, DateTime now)
    {
        var tenant = await grain.PeekState();
        return tenant?.Terms?.ExpiresAt <= now ? await grain.Snapshot() : tenant;
    }
}
