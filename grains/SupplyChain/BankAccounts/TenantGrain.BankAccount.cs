using ActorPlatform.Grains.SupplyChain.BankAccounts;

namespace ActorPlatform.Grains.Tenancy.Tenants;

public sealed partial class TenantGrain : IBankAccountGrain
{
    public async Task<Result<BankAccountView>> ViewBankAccount(Caller caller) =>
        (await WithAccount(caller)).Map(ShowAccount);

    public async Task<Result<BankAccountView>> SubmitBankAccount(Caller caller, BankDetails details)
    {
        var found = await Load(tenant => Access.ToAct(caller, Permissions.ManageBankAccount, tenant));
        var decision = found.Then(tenant =>
            BankNumbers.Read(details).Map(read => BankAccount.Submit(tenant, read, Keys, Now))
        );
        return await Commit(caller, decision, ShowAccount);
    }

    /// <summary>Its answer is never stored under an idempotency key, since a replay would not be recorded.</summary>
    public async Task<Result<BankDetails>> RevealBankAccount(Caller caller) =>
        await Commit(
            caller with
            {
                Idempotency = null,
            },
            (await WithAccount(caller)).Map(tenant =>
                Change.To(tenant).Raise(new BankDetailsRevealed(tenant.BankAccount!.Revision))
            ),
            tenant => BankAccount.Open(tenant, Keys)
        );

    public async Task<Result<BankAccountView>> VerifyBankAccount(Caller caller, BankVerdict verdict)
    {
        var found = Access.Need(caller, Permissions.ReviewCases) ?? await WithAccount(caller);
        return await Commit(caller, found.Then(tenant => BankAccount.Decide(tenant, verdict, Now)), ShowAccount);
    }

    private BankAccountView ShowAccount(Tenant tenant) => BankAccount.View(tenant, Keys);

    private Task<Result<Tenant>> WithAccount(Caller caller) =>
        Load(tenant =>
            Access.ToSee(caller, Permissions.ManageBankAccount, tenant)
            ?? (tenant.BankAccount is null ? Refusal.NotFound : null)
        );
}
