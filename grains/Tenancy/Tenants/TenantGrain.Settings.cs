using ActorPlatform.Grains.Tenancy.Sso;
using ActorPlatform.Grains.Tenancy.Users;

namespace ActorPlatform.Grains.Tenancy.Tenants;

public sealed partial class TenantGrain : IOrganisationGrain
{
    private const int MaxBanks = 20;

    public Task<Result<TenantView>> ChangeDetails(Caller caller, OrgChange change) =>
        Manage(caller, tenant => OrgDetails.Update(tenant, change, Now));

    public async Task<Result<Page<DomainView>>> ListDomains(Caller caller) =>
        (
            await Load(tenant =>
                Access.IsStaff(caller)
                    ? Access.Need(caller, Permissions.ReadTenant)
                    : Access.ToAct(caller, Permissions.ManageTenant, tenant)
            )
        ).Map(tenant => new Page<Domain>(tenant.Domains, null).Select(tenant.View));

    public async Task<Result<DomainView>> AddDomain(Caller caller, NewDomain request)
    {
        var found = await Load(tenant => ToManageDomains(caller, tenant));
        var input = new Input();
        var name = DomainRules.Read(input, "domain", request.Domain);
        if (found.IsRefused)
        {
            return found.Refusal;
        }

        if (input.Refusal is { } invalid)
        {
            return invalid;
        }

        var decision =
            (await Queries.OwnerOf(DomainRules.KeyName(name)) ?? Id) == Id
                ? DomainRules.Add(found.Value, Domain.New(name, proved: Access.IsStaff(caller), Now), request.Primary)
                : DomainRules.Taken;
        return await Commit(caller, decision, tenant => tenant.View(tenant.Find(name)!));
    }

    public async Task<Result<DomainView>> ProveDomain(Caller caller, Domain domain)
    {
        // The record proves the entry that it was looked up for, and not one that has been removed and added since.
        var decision = (
            await Load(tenant => tenant.Find(domain.Name)?.Token == domain.Token ? null : Refusal.NotFound)
        ).Then(tenant => DomainRules.Add(tenant, domain with { Proved = true }, primary: false));
        return await Commit(caller, decision, tenant => tenant.View(tenant.Find(domain.Name)!));
    }

    public async Task<Result<Done>> RemoveDomain(Caller caller, string domain)
    {
        var decision = (await Load(tenant => ToManageDomains(caller, tenant))).Then(tenant =>
            DomainRules.Remove(tenant, domain)
        );

        // An administrator whose address only this domain vouched for no longer counts as one.
        var administrators = await Task.WhenAll(
            (decision.Value?.State!.Administrators ?? []).Select(id => Account(id).Snapshot())
        );
        var synced = decision.Map(change =>
            change with
            {
                State = administrators
                    .OfType<User>()
                    .Aggregate(change.State!, (tenant, user) =>
                        tenant.Trusts(user) ? tenant : TenantRules.SyncAdministrator(tenant, user)
                    ),
            }
        );
        return await Commit(caller, synced, _ => Done.Value);
    }

    public async Task<Result<TenantView>> NameBanks(Caller caller, BankChoice choice)
    {
        var ids = choice.BankIds?.Distinct().Take(MaxBanks + 1).ToList();
        var banks = await Task.WhenAll((ids ?? []).Select(Queries.Find<Tenant>));
        return await Manage(caller, tenant => ids switch
            {
                _ when tenant.Segment?.Banking != Banking.Client => Refusal.Conflict(
                    "wrong_state",
                    "This kind of organisation does not name banks."
                ),
                null => Refusal.Invalid("bankIds", Input.Needed),
                { Count: > MaxBanks } => Refusal.Invalid("bankIds", Phrase.Of("Choose at most {0}.", MaxBanks)),
                _ when !banks.All(bank => bank?.IsNameableBank == true) => Refusal.Invalid(
                    "bankIds",
                    "Choose from the list of approved banks."
                ),
                _ => Change
                    .To(tenant with { BankIds = ids })
                    .Raise(new BanksNamed(ids, [.. ids.Except(tenant.BankIds)])),
            });
    }

    public async Task<Result<Subscription>> ChangeSubscription(Caller caller, SubscriptionChange change)
    {
        var found = await Load(tenant =>
            Access.ToAdminister(caller, tenant)
            ?? (tenant.Subscription is null ? Refusal.NotFound : TenantRules.UnlessClosed(tenant))
        );
        var decision = found.Then(tenant => TenantRules.ChangeSubscription(tenant, change, flows.Find(tenant.Flow)));
        return await Commit(caller, decision, tenant => tenant.Subscription!);
    }

    public Task<Result<TenantView>> FinishTeamSetup(Caller caller) =>
        Manage(caller, tenant =>
            tenant.NextStep == NextStep.TeamSetup
                ? Change.To(tenant with { NextStep = NextStep.None }).Raise(new TeamSetupFinished())
                : Change.To(tenant)
        );

    public async Task<Result<Applicant>> StartKyc(Caller caller)
    {
        var found = await Load(tenant => Access.ToAct(caller, Permissions.ManageTenant, tenant));
        if (found.IsRefused)
        {
            return found.Refusal;
        }

        if (found.Value.NextStep != NextStep.Kyc || flows.Find(found.Value.Flow) is not { } flow)
        {
            return Refusal.Conflict("wrong_state", "This organisation has no KYC to complete.");
        }

        var tenant = found.Value;
        if (tenant.Approval == Approval.Pending && await vetting.HasOpenDraft(tenant))
        {
            return await Repeat(caller, tenant, new Applicant(tenant.DraftId!));
        }

        var rejected = (await vetting.FindCase(tenant.CaseId))?.SharedForm;
        var known = rejected
            ?? new Dictionary<string, string>(tenant.Profile)
            {
                [FormField.LegalName] = tenant.Name,
                [FormField.ContactName] = caller.User!.FullName,
                [FormField.ContactEmail] = caller.User.Email,
            };

        var restarted = tenant with { CaseId = null, KycStatus = CaseStatus.Pending, Approval = Approval.Pending };
        var change = vetting.StartDraft(restarted, flow, caller.User!.Email, known);
        return await Commit(caller, change, started => new Applicant(started.DraftId!));
    }

    public async Task<Result<Tenant>> ConnectSso(Caller caller, SsoConnection? connection)
    {
        var tenant = await Existing();
        var changed = (tenant.Sso?.Issuer, tenant.Sso?.ClientId) != (connection?.Issuer, connection?.ClientId);
        var change = Change
            .To(tenant with { Sso = connection })
            .Raise(connection is null ? new SsoRemoved(changed) : new SsoConfigured(connection.Issuer, changed));
        return await Commit(caller, change, connected => connected);
    }

    private static Refusal? ToManageDomains(Caller caller, Tenant tenant) =>
        Access.IsStaff(caller) && tenant.TenantKind == TenantKind.Business
            ? Access.ToAdminister(caller, tenant) ?? TenantRules.UnlessClosed(tenant)
            : Access.ToAct(caller, Permissions.ManageAccess, tenant);

    private async Task<Result<TenantView>> Manage(Caller caller, Func<Tenant, Result<Change<Tenant>>> decide)
    {
        var found = await Load(tenant => Access.ToAct(caller, Permissions.ManageTenant, tenant));
        return await Commit(caller, found.Then(decide), tenant => View(caller, tenant));
    }
}
