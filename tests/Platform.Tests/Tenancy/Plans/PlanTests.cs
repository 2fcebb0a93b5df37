namespace ActorPlatform.Tests.Tenancy.Plans;

public sealed class PlanTests(Platform platform) : IClassFixture<Platform>
{
    [Fact]
    public async Task A_quota_is_exact_under_concurrency_counts_a_repeat_once_and_starts_again_each_month()
    {
        var small = await platform.Register(new { companyType = "EXPORTER" });
        var path = $"{small.Org}/quotas/validations/consume";
        var keyed = small.Client.WithKey();
        await keyed.Post(path, new { amount = 5 }).Is(200);
        Assert.Equal("45", (await keyed.Post(path, new { amount = 5 }).Is(200))["remaining"]);
        await small.Client.Post(path, new { amount = 46 }).Is(429, "quota_exceeded");
        await small.Client.Post(path, new { amount = -1 }).Is(400);
        await small.Client.Post($"{small.Org}/quotas/other/consume").Is(404);

        var tries = await Task.WhenAll(Enumerable.Range(0, 70).Select(_ => small.Client.Post(path)));

        Assert.Equal(
            Enumerable.Range(0, 45),
            tries.Where(reply => reply.Status == 200).Select(reply => (int)reply.Json["remaining"]).Order()
        );
        Assert.Equal(25, tries.Count(reply => reply.Status == 429));
        await platform.Settle();
        var figures = await (await platform.Stranger.Operator()).Get("dashboard");
        Assert.Contains(("SME", "50"), figures.Each("name", "usageBySize").Zip(figures.Each("value", "usageBySize")));

        platform.Time.SetUtcNow(
            DateTimeOffset.Parse((await small.Client.Get($"{small.Org}/entitlements"))["quotas.0.resetsAt"], null)
        );
        Assert.Equal("49", (await (await platform.Again(small)).Client.Post(path).Is(200))["remaining"]);
    }

    [Fact]
    public async Task A_subscription_decides_the_plan_the_seats_and_whether_anything_is_allowed()
    {
        var (small, admin) = (
            await platform.Register(new { companyType = "IMPORTER" }),
            await platform.Stranger.Operator()
        );
        var (path, consume) = ($"admin/{small.Org}/subscription", $"{small.Org}/quotas/validations/consume");
        await small.Client.Post($"{small.Org}/invitations", new { email = Journey.NewEmail() }).Is(403);
        await small.Client.Put(path, new { planCode = "LARGE", status = "ACTIVE" }).Is(403);
        await admin.Put(path, new { planCode = "GOLD", status = "ACTIVE" }).Is(400);

        await admin
            .Put(
                path,
                new
                {
                    planCode = "LARGE",
                    status = "TRIAL",
                    seatsLimit = 1,
                }
            )
            .Is(200);
        await small.Invite();
        await small.Client.Post(consume, new { amount = 9000 }).Is(200);
        var entitlements = await small.Client.Get($"{small.Org}/entitlements");
        Assert.Equal(
            ("2", "true", null),
            (entitlements["seats.used"], entitlements["seats.exceeded"], entitlements["quotas.0.remaining"])
        );
        Assert.Equal("TRIAL", (await small.Client.Get(small.Org))["status"]);

        await admin.Put(path, new { planCode = "LARGE", status = "CANCELED" }).Is(200);
        await small.Client.Post(consume).Is(403, "subscription_ended");
        Assert.Empty((await small.Client.Get($"{small.Org}/entitlements")).Json["features"].AsArray());
    }

    [Fact]
    public async Task A_workspace_is_seen_by_its_members_and_changed_by_its_managers()
    {
        var admin = await platform.Enterprise();
        var (member, all) = (await platform.Join(await admin.Invite()), $"{admin.Org}/workspaces");
        var one = $"{all}/{(await admin.Client.Post(all, new { name = "Asia" }).Is(201))["workspaceId"]}";
        await admin.Client.Post(all, new { name = "ASIA" }).Is(409, "workspace_name_taken");
        await member.Client.Post(all, new { name = "Mine" }).Is(403);
        await member.Client.Get(one).Is(404);
        await admin
            .Client.Put($"{one}/members/{(await platform.Enterprise()).UserId}", new { access = "VIEWER" })
            .Is(404);

        await admin.Client.Put($"{one}/members/{member.UserId}", new { access = "EDITOR" }).Is(200);
        Assert.Equal(["EDITOR"], (await member.Client.Get(all)).Each("ownAccess"));
        await member.Client.Put($"{one}/members/{member.UserId}", new { access = "MANAGER" }).Is(403);
        await admin.Client.Put($"{one}/members/{member.UserId}", new { access = "MANAGER" }).Is(200);
        await member.Client.Put(one, new { name = "Pacific" }).Is(200);

        var pending = await admin.Invite();
        var (staff, subscription) = (await platform.Stranger.Operator(), $"admin/{admin.Org}/subscription");
        await staff.Put(subscription, new { planCode = "SME", status = "ACTIVE" }).Is(200);
        await member.Client.Put(one, new { name = "Atlantic" }).Is(403);
        await admin.Client.Post($"{admin.Org}/invitations", new { email = Journey.NewEmail() }).Is(403, "not_in_plan");
        await member.Client.Send("DELETE", pending.Path, null).Is(403);
        await admin.Client.Send("DELETE", pending.Path, null).Is(204);
        await admin.Client.Patch($"{admin.Org}/users/{member.UserId}", new { status = "ACTIVE" }).Is(200);
        await staff.Put(subscription, new { planCode = "MEDIUM", status = "ACTIVE" }).Is(200);

        await admin.Client.Send("DELETE", one, null).Is(204);
        Assert.Empty((await member.Client.Get(all)).Each("name"));
        await admin.Client.Post(all, new { name = "Pacific" }).Is(201);
    }
}
