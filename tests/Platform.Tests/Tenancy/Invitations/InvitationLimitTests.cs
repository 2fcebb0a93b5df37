namespace ActorPlatform.Tests.Tenancy.Invitations;

public sealed class PacedPlatform : Platform
{
    protected override void Configure(Dictionary<string, string> settings)
    {
        var flow = JsonNode.Parse(
            Silo.Hosting.Resources.In("flows").Single(file => file.Name.Contains("employer")).Text
        );
        flow["invitationMailsPerHour"] = 2;
        settings["Flows:Directory"] = Directory.CreateDirectory(Path.Combine(Scratch.Path, "flows")).FullName;
        File.WriteAllText(Path.Combine(settings["Flows:Directory"], "employer.json"), flow.ToJsonString());
        settings["RateLimits:Enabled"] = "true";
    }
}

public sealed class InvitationLimitTests(PacedPlatform platform) : IClassFixture<PacedPlatform>
{
    [Fact]
    public async Task Mail_over_the_flows_pace_waits_its_turn_and_five_wrong_links_stop_a_network_for_an_hour()
    {
        var admin = await platform.Register();
        Invite[] invites = [await admin.Invite(), await admin.Invite(), await admin.Invite()];
        var (token, office) = (await platform.TokenOf(invites[0]), platform.Stranger.From("127.0.0.9"));
        await platform.Settle();
        Assert.Equal([1, 1, 0], invites.Select(invite => platform.Mail.To(invite.Email).Count));

        for (var attempt = 0; attempt < 5; attempt++)
        {
            await office.Accept($"{invites[0].Id}.wrong").Is(400, "invalid_invitation");
        }

        await office.Accept(token).Is(429, "too_many_attempts");
        await platform.Join(invites[1]);

        platform.Time.Advance(TimeSpan.FromHours(1));
        await office.Accept(token).Is(200);
        var late = await office.Post("invitations/open", new { token = await platform.TokenOf(invites[2]) }).Is(200);
        Assert.Equal(platform.Time.GetUtcNow().AddDays(7), DateTimeOffset.Parse(late["expiresAt"], null));
    }

    [Fact]
    public async Task Links_that_were_replaced_do_not_shut_an_office_out()
    {
        var admin = await platform.Register();
        var (invite, office) = (await admin.Invite(), platform.Stranger.From("127.0.0.10"));
        string[] replaced = [await platform.TokenOf(invite), await admin.CopiedToken(invite)];
        await admin.Client.Post($"{invite.Path}/resend").Is(200);

        for (var click = 0; click < 12; click++)
        {
            await office.Accept(replaced[click % 2]).Is(400, "invalid_invitation");
        }

        await office.Accept(await platform.TokenOf(invite)).Is(200);
    }
}
