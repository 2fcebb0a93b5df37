using ActorPlatform.Grains.Tenancy.Tenants;
using ActorPlatform.Grains.Tenancy.Users;
using CsCheck;

namespace ActorPlatform.Tests.Tenancy.Tenants;

public sealed class TenantProperties
{
    [Fact]
    public void An_active_administrator_remains_in_whatever_order_the_users_hear_of_the_changes() =>
        Gen.Select(Gen.Int[0, 2], Gen.Bool, Gen.Enum<UserStatus>(), Gen.Int)
            .Array[1, 30]
            .ForAll(500, commands =>
            {
                var users = Enumerable
                    .Range(0, 3)
                    .Select(n => User.New("org_1", new($"{n}@a.example"), "U", [n == 0 ? "ADMIN" : "USER"], default))
                    .ToList();
                var tenant = Tenant.New("org_1", TenantKind.Business, "T", default) with
                {
                    AdministratorRole = "ADMIN",
                    Vetted = true,
                    Administrators = [users[0].Id],
                };
                var decided = new List<(int User, Membership Membership, int Arrival)>();
                foreach (var (who, admin, status, arrival) in commands)
                {
                    if (
                        TenantRules
                            .ChangeUser(tenant, tenant.Current(users[who]), [admin ? "ADMIN" : "USER"], status)
                            .Value is
                        { } change
                    )
                    {
                        tenant = change.State;
                        decided.AddRange((who, tenant.LastMembership, arrival), (who, tenant.LastMembership, ~arrival));
                    }
                }

                decided
                    .OrderBy(step => step.Arrival)
                    .ToList()
                    .ForEach(step => users[step.User] = UserRules.Follow(users[step.User], step.Membership));

                Assert.NotEmpty(tenant.Administrators);
                Assert.Equal(
                    tenant.Administrators.Order(),
                    users
                        .Where(user => user is { Status: UserStatus.Active, Roles: ["ADMIN"] })
                        .Select(user => user.Id)
                        .Order()
                );
            });

    [Fact]
    public void A_closed_tenant_stays_closed() =>
        Gen.Enum<TenantAction>()
            .Array[1, 12]
            .ForAll(200, actions =>
            {
                var tenant = actions.Aggregate(
                    Tenant.New("org_1", TenantKind.Business, "T", default),
                    (state, action) => TenantRules.ChangeStatus(state, action, null).Value?.State ?? state
                );

                var expected =
                    actions.Contains(TenantAction.Close) ? TenantStatus.Closed
                    : actions[^1] == TenantAction.Suspend ? TenantStatus.Suspended
                    : TenantStatus.Active;
                Assert.Equal(expected, tenant.Status);
            });
}
