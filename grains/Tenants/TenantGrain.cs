using ActorPlatform.Grains.Flows;
using ActorPlatform.Grains.Users;

namespace ActorPlatform.Grains.Tenants;

/// <summary>What other grains and the host may ask of a tenant.</summary>
public interface ITenantCore : IGrainWithStringKey
{
    Task<Tenant?> Snapshot();

    Task<Result<BankView>> FoundBank(Caller caller, string name, string code);

    /// <summary>Creates the platform with its first administrator. False when it exists already.</summary>
    Task<bool> FoundPlatform(EmailAddress email, string password, bool mustChange);
}

[GrainType(Kinds.Tenant)]
public sealed class TenantGrain(FlowCatalogue flows, Hasher hasher) : EntityGrain<Tenant>, ITenantGrain, ITenantCore
{
    public Task<Tenant?> Snapshot() => Load();

    public async Task<Result<TenantView>> View(Caller caller) =>
        (await Load(tenant => Access.Need(caller, Permissions.ReadTenant, tenant))).Map(tenant => View(caller, tenant));

    public async Task<Result<TenantView>> ChangeStatus(Caller caller, TenantAction action, StatusReason reason)
    {
        var found = await Load(tenant => Access.Need(caller, Permissions.ManagePlatform, tenant));
        var decision = found.Then(tenant => TenantRules.ChangeStatus(tenant, action, reason.Reason));
        return await Commit(caller, decision, tenant => View(caller, tenant));
    }

    public async Task<Result<Page<UserView>>> ListUsers(Caller caller, UserFilter filter, Paging paging)
    {
        var found = await Load(tenant => Access.Need(caller, Permissions.ReadUsers, tenant));
        var input = new Input();
        var query = new Query(Reach.OwnedBy(Id), input.Window(paging))
        {
            Search = input.Optional("q", filter.Q),
            Tag = input.Optional("role", filter.Role) is { } role ? User.RoleTag(Id, role.ToUpperInvariant()) : null,
        }.Where("status", input.OptionalChoice<UserStatus>("status", filter.Status)?.Text());
        return (found.Refusal ?? input.Refusal) is { } refusal
            ? refusal
            : (await Queries.List<User>(query)).Select(user => user.View());
    }

    public async Task<Result<NewAccount>> AddUser(Caller caller, NewUser request)
    {
        var found = await Load(tenant =>
            tenant.TenantKind == TenantKind.Business ? Refusal.NotFound : Access.ToManageUsers(caller, tenant)
        );
        if (found.IsRefused)
        {
            return found.Refusal;
        }

        var book = RoleBook.Of(found.Value, flows);
        var input = new Input();
        var email = input.Email("email", request.Email);
        var fullName = input.Text("fullName", request.FullName);
        var roles = book.Read(input, request.Roles ?? book.Roles.Keys.Take(1));
        if (input.Refusal is { } invalid)
        {
            return invalid;
        }

        var password = TemporaryPassword.New();
        var user = User.New(Id, email, fullName, roles, Now).WithTemporaryPassword(await hasher.HashPassword(password));
        var decision = TenantRules.AddUser(found.Value, user, mailLink: true);
        return await Commit(caller, decision, _ => new NewAccount(user.Id, user.Email, password));
    }

    public async Task<Result<UserView>> ChangeUser(Caller caller, string userId, UserChange change)
    {
        var found = await Load(tenant => Access.ToManageUsers(caller, tenant));
        if (found.IsRefused)
        {
            return found.Refusal;
        }

        var account = GrainFactory.Entity<IUserCore>(userId);
        if (await account.Snapshot() is not { } user || user.TenantId != Id)
        {
            return Refusal.NotFound;
        }

        var input = new Input();
        var roles = change.Roles is null ? user.Roles : RoleBook.Of(found.Value, flows).Read(input, change.Roles);
        var membership = new Membership(userId, roles, change.Status ?? user.Status, found.Value.MembershipVersion + 1);
        var decision = input.Refusal ?? TenantRules.ChangeUser(found.Value, membership);
        var decided = await Commit(caller, decision, _ => Done.Value);
        return decided.IsRefused ? decided.Refusal : await account.Follow(membership);
    }

    public async Task<Result<BankView>> FoundBank(Caller caller, string name, string code)
    {
        await Load();
        var bank = Tenant.New(Id, TenantKind.Bank, name, Now) with { BankCode = code };
        return await Commit(caller, Change.To(bank).Raise(EventTypes.BankCreated), TenantDirectoryGrain.BankView);
    }

    public async Task<bool> FoundPlatform(EmailAddress email, string password, bool mustChange)
    {
        if (await Load() is not null)
        {
            return false;
        }

        var platform = Tenant.New(Id, TenantKind.Platform, "ActorPlatform", Now) with
        {
            AdministratorRole = RoleBook.PlatformAdmin,
        };
        var user = User.New(Id, email, "Platform administrator", [RoleBook.PlatformAdmin], Now) with
        {
            PasswordHash = await hasher.HashPassword(password),
            MustChangePassword = mustChange,
        };
        var change = TenantRules.AddUser(platform, user, mailLink: false).Value!;
        await Commit(Caller.Background(), change.Raise(EventTypes.PlatformCreated));
        return true;
    }

    private TenantView View(Caller caller, Tenant tenant) => tenant.View(caller, RoleBook.Of(tenant, flows));
}
