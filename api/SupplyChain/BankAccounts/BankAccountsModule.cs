namespace ActorPlatform.Api.SupplyChain.BankAccounts;

public sealed class BankAccountsModule(IGrainFactory grains) : ICarterModule
{
    public void AddRoutes(IEndpointRouteBuilder app)
    {
        var all = app.MapGroup("").WithTags("Bank details");
        all.MapGet("/admin/bank-accounts", (Caller caller, string? status, [AsParameters] Paging paging) =>
                grains.Service<IBankAccountsGrain>().List(caller, status, paging).Ok()
            )
            .RequireAuthorization(Audience.Staff)
            .Named("ListBankAccounts", "List suppliers' bank details, masked");

        var own = all.MapGroup("/orgs/{orgId}/bank-account").RequireAuthorization(Audience.Users);
        own.MapGet("", (Caller caller, string orgId) => Account(orgId).ViewBankAccount(caller).Ok())
            .Named("GetBankAccount", "Read the bank details, masked");
        own.MapPut("", (Caller caller, string orgId, BankDetails details) =>
                Account(orgId).SubmitBankAccount(caller, details).Ok()
            )
            .Named("SubmitBankAccount", "Give or change the bank details, which then need verifying");
        own.MapPost("/reveal", (Caller caller, string orgId) => Account(orgId).RevealBankAccount(caller).Ok())
            .Named("RevealBankAccount", "Read the whole numbers, which is recorded");
        own.MapPost("/verification", (Caller caller, string orgId, BankVerdict verdict) =>
                Account(orgId).VerifyBankAccount(caller, verdict).Ok()
            )
            .Named("VerifyBankAccount", "As staff, verify or reject one revision of the details");
    }

    private IBankAccountGrain Account(string orgId) => grains.Entity<IBankAccountGrain>(orgId);
}
