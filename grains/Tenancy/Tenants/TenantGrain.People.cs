using ActorPlatform.Grains.Tenancy.Imports;
using ActorPlatform.Grains.Tenancy.Invitations;
using ActorPlatform.Grains.Tenancy.Users;

namespace ActorPlatform.Grains.Tenancy.Tenants;

public sealed partial class TenantGrain : IPeopleGrain
{
    public Task<Result<Page<UserView>>> ListUsers(Caller caller, UserFilter filter, Paging paging) =>
        GrainFactory.Service<IUserDirectoryGrain>().ListUsers(caller, Id, filter, paging);

    public Task<Result<Page<Colleague>>> ListColleagues(Caller caller, string? q, Paging paging) =>
        GrainFactory.Service<IUserDirectoryGrain>().ListColleagues(caller, Id, q, paging);

    public async Task<Result<NewAccount>> AddUser(Caller caller, NewUser request)
    {
        var found = await Load(tenant =>
            tenant.TenantKind == TenantKind.Business ? Refusal.NotFound : Access.ToAddPeople(caller, tenant)
        );
        if (found.IsRefused)
        {
            return found.Refusal;
        }

        var input = new Input();
        var email = input.Email("email", request.Email);
        var fullName = input.Text("fullName", request.FullName);
        var roles = RolePermissions.Of(found.Value, flows).Read(input, request.Roles);
        if (input.Refusal is { } invalid)
        {
            return invalid;
        }

        var password = TemporaryPassword.New();
        var user = User.New(Id, email, fullName, roles, Now)
            .WithTemporaryPassword(await hasher.HashPassword(password))
            .AddedByPlatform();
        return await Admit(
            caller,
            Change.To(found.Value).Admit(user, Via.Platform),
            user,
            new NewAccount(user.Id, user.Email, password)
        );
    }

    public async Task<Result<Invited>> Invite(Caller caller, NewInvitation request)
    {
        var found = await Load(tenant => Access.ToAddMembers(caller, tenant));
        if (found.IsRefused)
        {
            return found.Refusal;
        }

        var input = new Input();
        var roles = RolePermissions.Of(found.Value, flows).Read(input, request.Roles);
        var invited = User.Invited(
            Id,
            input.Email("email", request.Email),
            input.Optional("fullName", request.FullName),
            roles,
            Now
        );

        // The platform vouches for whom it sends into a business that has no administrator yet.
        var user = invited.AddedBy(caller) with { EmailProved = Access.IsStaff(caller) };
        var counted = input.Refusal ?? await CountCheck(caller, found.Value);
        return counted.IsRefused
            ? counted.Refusal
            : await Admit(
                caller,
                inviter.Invite(Change.To(counted.Value), user),
                user,
                new Invited(user.InvitationId!, user.Id)
            );
    }

    public async Task<Result<ImportReport>> AddMember(Caller caller, NewMember request)
    {
        var found = await Load(tenant => Access.ToAddMembers(caller, tenant));
        var counted = found.IsRefused ? found : await CountCheck(caller, found.Value);
        if (counted.IsRefused)
        {
            return counted.Refusal;
        }

        var tenant = counted.Value;
        var (report, person) = await memberCheck.Check(tenant, request);
        if (person is null)
        {
            return report;
        }

        var user = person.AddedBy(caller);

        var change =
            user.Status == UserStatus.Invited
                ? inviter.Invite(Change.To(tenant), user)
                : Change.To(tenant).Admit(user, Via.Administrator);
        change = report.MismatchRows > 0 ? change.Raise(new DomainMismatchAccepted(report.ImportId, Rows: 1)) : change;
        return await Admit(caller, change, user, MemberCheck.Committed(report, user));
    }

    public async Task<Result<UserView>> ChangeUser(Caller caller, string userId, UserChange change)
    {
        var found = await Load(tenant => Access.ToChangeUsers(caller, tenant));
        if (found.IsRefused)
        {
            return found.Refusal;
        }

        if (await Account(userId).Snapshot() is not { } user || user.TenantId != Id)
        {
            return Refusal.NotFound;
        }

        var input = new Input();
        var roles = change.Roles is null ? null : RolePermissions.Of(found.Value, flows).Read(input, change.Roles);
        var decision = input.Refusal
            ?? TenantRules.ChangeUser(found.Value, user, roles, change.Status, Confirmation.Vouches(caller));
        return await Decide(caller, decision);
    }

    public async Task<Result<UserView>> ConfirmRoles(Caller caller, string userId, RoleConfirmation confirmation)
    {
        var found = await Load(tenant =>
            Access.IsStaff(caller)
                ? Access.ToAdminister(caller, tenant)
                : Access.ToAct(caller, Permissions.ManageUsers, tenant)
                    ?? Confirmation.Need(caller, Permissions.ManageUsers)
        );
        if (found.IsRefused)
        {
            return found.Refusal;
        }

        if (await Account(userId).Snapshot() is not { } user || user.TenantId != Id)
        {
            return Refusal.NotFound;
        }

        var tenant = found.Value;
        if (Access.IsStaff(caller) && !await NeedsPlatformToConfirm(tenant, user))
        {
            return Refusal.NotAllowed;
        }

        return await Decide(caller, TenantRules.ConfirmRoles(tenant, user, confirmation.Roles));
    }

    public async Task SyncAdministrator(string userId)
    {
        var (tenant, user) = (await Existing(), (await Account(userId).Snapshot())!);
        var synced = TenantRules.SyncAdministrator(tenant, tenant.Current(user));
        if (synced.Administrators.Count > tenant.Administrators.Count)
        {
            await Commit(Caller.Background(), Change.To(synced));
        }
    }

    public async Task<DateTime[]> ReserveMails(Caller caller, int count)
    {
        var (before, turns) = (await Existing(), new DateTime[count]);
        var tenant = before;
        for (var n = 0; n < count; n++)
        {
            (tenant, turns[n]) = inviter.ReserveMail(tenant);
        }

        if (!ReferenceEquals(tenant, before))
        {
            await Commit(caller, Change.To(tenant));
        }

        return turns;
    }

    public async Task<Refusal?> CountChecks(int addresses) =>
        (await CountCheck(Caller.Background(), await Existing(), addresses)).Refusal;

    public async Task<Result<User>> AdmitFromSso(Caller caller, EmailAddress email, string? fullName)
    {
        var tenant = await Existing();
        var user = User.New(Id, email, fullName, [RolePermissions.Of(tenant, flows).DefaultRole], Now)
            .WithConfirmedRoles();
        return await Admit(caller, Change.To(tenant).Admit(user, Via.Sso), user, user);
    }

    /// <summary>
    /// The platform confirms an administrator only where nobody inside can, as when a key made them all.
    /// </summary>
    private async Task<bool> NeedsPlatformToConfirm(Tenant tenant, User user) =>
        user.Roles.Contains(tenant.AdministratorRole)
        && (await Queries.ActiveAdministrators(tenant)).TrueForAll(other =>
            other.UnconfirmedRoles.Contains(tenant.AdministratorRole)
        );

    private async Task<Result<UserView>> Decide(Caller caller, Result<Change<Tenant>> membership)
    {
        var decided = await Commit(caller, membership, tenant => tenant.LastMembership!);
        if (decided.IsRefused)
        {
            return decided.Refusal;
        }

        return await Account(decided.Value.UserId).Follow(decided.Value);
    }

    private Task<Result<TAnswer>> Admit<TAnswer>(Caller caller, Change<Tenant> change, User user, TAnswer answer)
        where TAnswer : class =>
        emails.Claiming([(user.Email, change.State!.ProofOf(user))], () => Commit(caller, change, _ => answer), Id);

    /// <summary>
    /// Asking about an address tells whether it has an account, so it counts even when it is refused.
    /// </summary>
    private async Task<Result<Tenant>> CountCheck(Caller caller, Tenant tenant, int count = 1)
    {
        var counted = InvitationQuota.CountChecks(tenant, count, Now);
        if (counted.Value is { } capped && capped != tenant)
        {
            await Commit(caller, Change.To(capped));
        }

        return counted;
    }
}
