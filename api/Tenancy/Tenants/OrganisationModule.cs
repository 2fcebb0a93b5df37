namespace ActorPlatform.Api.Tenancy.Tenants;

public sealed class OrganisationModule(IGrainFactory grains) : ICarterModule
{
    public void AddRoutes(IEndpointRouteBuilder app)
    {
        var org = app.MapGroup("/orgs/{orgId}").WithTags("Organisations").RequireAuthorization(Audience.Users);

        org.MapPatch("", (Caller caller, string orgId, OrgChange change) =>
                Org(orgId).ChangeDetails(caller, change).Ok()
            )
            .Named("ChangeOrg", "Change an organisation's name, links, time zone or currency");

        org.MapPost("/team-setup/complete", (Caller caller, string orgId) => Org(orgId).FinishTeamSetup(caller).Ok())
            .Named("FinishTeamSetup", "Mark an enterprise's team set-up as done");

        org.MapPost("/kyc", (Caller caller, string orgId) => Org(orgId).StartKyc(caller).Ok())
            .Named("StartKyc", "Get the draft of the organisation's own KYC case, to fill in with one's access token");

        org.MapPut("/banks", (Caller caller, string orgId, BankChoice choice) =>
                Org(orgId).NameBanks(caller, choice).Ok()
            )
            .Named("NameBanks", "Name the banks that may read this company's details");

        org.MapGet("/domains", (Caller caller, string orgId) => Org(orgId).ListDomains(caller).Ok())
            .Named("ListDomains", "List an organisation's domains");

        org.MapPost("/domains", (Caller caller, string orgId, NewDomain request) =>
                Org(orgId).AddDomain(caller, request).Created()
            )
            .Named("AddDomain", "Add a domain. A platform administrator's is proved at once");

        org.MapPost("/domains/{domain}/verify", (Caller caller, string orgId, string domain) =>
                grains.Service<IDomainProofGrain>().Verify(caller, orgId, domain).Ok()
            )
            .Named("VerifyDomain", "Prove a domain by its TXT record");

        org.MapDelete("/domains/{domain}", (Caller caller, string orgId, string domain) =>
                Org(orgId).RemoveDomain(caller, domain).NoContent()
            )
            .Named("RemoveDomain", "Remove a domain");
    }

    private IOrganisationGrain Org(string id) => grains.Entity<IOrganisationGrain>(id);
}
