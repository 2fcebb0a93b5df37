using ActorPlatform.Grains.Tenancy.Flows;
using ActorPlatform.Grains.Tenancy.Imports;
using ActorPlatform.Grains.Tenancy.Invitations;
using ActorPlatform.Grains.Tenancy.Users;

namespace ActorPlatform.Grains.Tenancy.Tenants;

/// <summary>A tenant's life cycle. What else it decides is in the TenantGrain.*.cs files of each feature.</summary>
[GrainType(Kinds.Tenant)]
public sealed partial class TenantGrain(
    FlowCatalogue flows,
    Hasher hasher,
    EmailOwnership emails,
    Inviter inviter,
    IVetting vetting,
    MemberCheck memberCheck,
    Lifetimes lifetimes,
    Catalogue catalogue
) : EntityGrain<Tenant>, ITenantGrain, ITenantCore
{
    /// <summary>Signed terms end to the second, whether or not the sweeper has come by.</summary>
    public async Task<Tenant?> Snapshot()
    {
        await CommitIfAny(await Load() is { } tenant ? Levels.Lapse(tenant, Now) : null);
        return await Load();
    }

    public Task<Tenant?> PeekState() => Peek();

    public async Task<Result<TenantView>> View(Caller caller) =>
        (await Load(tenant => Access.ToRead(caller, Permissions.ReadTenant, tenant))).Map(tenant =>
            View(caller, tenant)
        );

    public async Task<Result<TenantView>> ChangeStatus(Caller caller, TenantAction action, StatusReason reason)
    {
        var found = await Load(tenant => Access.ToAdminister(caller, tenant));
        var decision = found.Then(tenant => TenantRules.ChangeStatus(tenant, action, reason.Reason));
        return await Commit(caller, decision, tenant => View(caller, tenant));
    }

    public async Task<Result<BankView>> FoundBank(Caller caller, string name, string code)
    {
        BeginNew();
        var bank = Tenant.New(Id, TenantKind.Bank, name, Now) with { BankCode = code };
        return await Commit(caller, Change.To(bank).Raise(new BankCreated()), TenantDirectoryGrain.BankView);
    }

    public async Task<bool> FoundPlatform(EmailAddress email, string password, bool mustChange)
    {
        if (await Load() is not null)
        {
            return false;
        }

        var platform = Tenant.New(Id, TenantKind.Platform, "ActorPlatform", Now) with
        {
            AdministratorRole = RolePermissions.PlatformAdmin,
        };
        var user = User.New(Id, email, "Platform administrator", [RolePermissions.PlatformAdmin], Now)
            .AddedByPlatform() with
        {
            PasswordHash = await hasher.HashPassword(password),
            MustChangePassword = mustChange,
        };
        await Commit(Caller.Background(), Change.To(platform).Raise(new PlatformCreated()).Admit(user, Via.Settings));
        return true;
    }

    public async Task<Result<CreatedOrg>> FoundBusiness(Caller caller, NewOrg request)
    {
        BeginNew();
        var read = NewOrgRules.Read(Id, caller, request, flows, Now);
        if (read.IsRefused)
        {
            return read.Refusal;
        }

        var (founded, people) = read.Value;
        Task<Result<CreatedOrg>> Found(Tenant tenant) =>
            emails.Claiming(people.Select(person => (person.Email, tenant.ProofOf(person))), () =>
                Commit(
                    caller,
                    people.Aggregate(Change.To(tenant).Raise(TenantFactory.Created(tenant)), inviter.Invite),
                    created => new CreatedOrg(Id, people[0].Id, created.Slug!)
                )
            );
        return await (
            string.IsNullOrWhiteSpace(request.Slug) ? TenantFactory.WithFreeSlug(founded, Found) : Found(founded)
        );
    }

    public async Task FollowCase(Caller caller, string caseId)
    {
        var (tenant, kyc) = (await Existing(), (await vetting.FindCase(caseId))!);
        if (kyc.DraftId == tenant.DraftId && kyc.Status != tenant.KycStatus)
        {
            var change = TenantRules.FollowCase(tenant, kyc, (await Account(tenant.FounderId!).Snapshot())!);
            await Commit(caller, change);
            if (change.State!.LastMembership is { } membership)
            {
                await Account(membership.UserId).Follow(membership);
            }
        }
    }

    private IUserCore Account(string userId) => GrainFactory.Entity<IUserCore>(userId);

    private TenantView View(Caller caller, Tenant tenant) => tenant.View(caller, RolePermissions.Of(tenant, flows));
}
