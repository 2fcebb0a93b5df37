using ActorPlatform.Grains.Tenancy.Privacy;
using ActorPlatform.Grains.Tenancy.Users;

namespace ActorPlatform.Grains.Tenancy.Tenants;

public sealed partial class TenantGrain : IHoldsContact
{
    public async Task ForgetContact(ContactFields fields)
    {
        var tenant = await Existing();
        await CommitIfAny(Change.To(tenant with { Profile = fields.RemoveFrom(tenant.Profile) }));
    }

    public async Task<Refusal?> Dismiss(Caller caller, string userId)
    {
        var (tenant, user) = (await Existing(), (await Account(userId).Snapshot())!);
        return tenant.Status == TenantStatus.Closed || tenant.Current(user).Status == UserStatus.Disabled
            ? null
            : (await Decide(caller, TenantRules.ChangeUser(tenant, user, null, UserStatus.Disabled))).Refusal;
    }

    public async Task<Result<NewAccount>> ResetOperator(EmailAddress email)
    {
        var (platform, caller, password) = (await Existing(), Caller.Background(), TemporaryPassword.New());
        var hash = await hasher.HashPassword(password);
        if (
            await Account(await Queries.OwnerOf(User.EmailKey(email.Value)) ?? "").Snapshot()
            is not { TenantId: Ids.Platform } user
        )
        {
            var added = User.New(Id, email, "Platform administrator", [RolePermissions.PlatformAdmin], Now)
                .WithTemporaryPassword(hash)
                .AddedByPlatform();
            return await Admit(
                caller,
                Change.To(platform).Admit(added, Via.Settings),
                added,
                new NewAccount(added.Id, added.Email, password)
            );
        }

        await Account(user.Id).ResetCredentials(hash);
        var restored = await Decide(
            caller,
            TenantRules.ChangeUser(
                platform,
                user,
                [.. user.Roles.Union([RolePermissions.PlatformAdmin]).Order()],
                UserStatus.Active,
                vouched: true
            )
        );
        return restored.Map(_ => new NewAccount(user.Id, user.Email, password));
    }
}
