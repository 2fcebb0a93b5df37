using MimeKit;

namespace ActorPlatform.Tests.Tenancy.Notifications;

public sealed class MailOnSqlite(Platform platform) : MailTests(platform), IClassFixture<Platform>;

[Trait(Scratch.Needs, Scratch.Programs)]
public sealed class MailOnPostgres(PostgresPlatform platform) : MailTests(platform), IClassFixture<PostgresPlatform>;

public abstract class MailTests(Platform platform)
{
    private Client Stranger => platform.Stranger;

    [Fact]
    public async Task Mail_waits_visibly_while_the_server_is_down_and_then_goes_once()
    {
        await platform.Settle();
        await platform.Mail.Stop();
        var application = await Stranger.Start();
        await platform.Settle();
        var waiting = await Queued(application.Email);
        Assert.Equal(
            ("QUEUED", "The mail server cannot be reached."),
            ((string)waiting["status"], (string)waiting["lastError"])
        );

        platform.Mail.Start();
        platform.Time.Advance(TimeSpan.FromSeconds(2));
        await platform.Settle();

        await Stranger
            .Holding(Assert.Single(platform.Mail.To(application.Email)).Token())
            .Get(application.Draft)
            .Is(200);
        Assert.Equal("SENT", (string)(await Queued(application.Email))["status"]);
    }

    [Fact]
    public async Task A_link_from_an_earlier_attempt_stays_good_even_across_a_restart()
    {
        var email = Journey.NewEmail();
        platform.Mail.Deferred[email] = true;
        await (await Stranger.Operator()).Post("admin/staff", new { email, fullName = "Slow Inbox" }).Is(201);
        await platform.Settle();

        await platform.Restart();
        platform.Mail.Deferred.Clear();
        platform.Time.Advance(TimeSpan.FromSeconds(2));
        await platform.Settle();

        var attempts = platform.Mail.To(email);
        Assert.Equal(
            (2, 1),
            (
                attempts.Select(mail => mail.Token()).Distinct().Count(),
                attempts.Select(mail => mail.MessageId).Distinct().Count()
            )
        );
        await Stranger
            .Post("auth/reset-password", new { token = attempts[0].Token(), newPassword = Journey.Password })
            .Is(200);
    }

    [Fact]
    public async Task A_refused_recipient_fails_visibly_and_an_operator_can_try_again()
    {
        var email = Journey.NewEmail();
        platform.Mail.Unknown[email] = true;
        await Stranger.Start(email);
        await platform.Settle();
        var failed = await Queued(email);
        Assert.Equal("FAILED", (string)failed["status"]);
        Assert.DoesNotContain(email, string.Join('\n', platform.Logs));

        platform.Mail.Unknown.Clear();
        await (await Stranger.Operator()).Post($"admin/mail/{failed["mailId"]}/retry").Is(200);

        await platform.Mail.Next(email, "Continue");
    }

    [Fact]
    public async Task An_event_whose_handling_fails_stays_in_the_outbox_and_has_its_effect_once()
    {
        await platform.Settle();
        var failures = 0;
        platform.Store.FailBefore = (_, envelope) =>
            envelope.Handled.Count > 0 && Interlocked.Increment(ref failures) > 0;
        var application = await Stranger.Start();
        await Wait.Until(() => failures >= 2);
        Assert.Equal(1, await platform.Count("outbox"));

        // Now the commit lands, and its handler is told that it did not.
        platform.Store.FailAfter = (_, envelope) => envelope.Handled.Count > 0;
        platform.Store.FailBefore = null;
        await platform.Settle();
        platform.Store.FailAfter = null;

        Assert.Single(platform.Mail.To(application.Email));
    }

    [Fact]
    public async Task Held_mail_goes_when_the_hold_is_lifted_but_an_expired_code_does_not()
    {
        var user = await Stranger.NewUser();
        await platform.Settle();
        await platform.Restart(settings => settings["Mail:Transport"] = "hold");
        var application = await Stranger.Start();
        await Stranger.Post("auth/forgot-password", new { email = user.Email }).Is(200);
        await Wait.For(() => platform.Count("outbox"), count => count == 0);
        platform.Time.Advance(TimeSpan.FromMinutes(10));

        await platform.Restart(settings => settings["Mail:Transport"] = "directory");
        await platform.Settle();

        using var mail = await MimeMessage.LoadAsync(
            Assert.Single(Directory.GetFiles(Path.Combine(platform.Scratch.Path, "mail")))
        );
        Assert.Equal(application.Email, mail.To.ToString());
        Assert.Contains($"href=\"{mail.Link()}\"", mail.HtmlBody);
        Assert.Equal("OBSOLETE", (string)(await Queued(user.Email, "password_reset_requested"))["status"]);
        await platform.Restart(settings => settings.Remove("Mail:Transport"));
    }

    private async Task<JsonNode> Queued(string to, string template = "draft_started") =>
        (await (await Stranger.Operator()).Get("admin/mail?limit=500"))
            .Json["items"]
            .AsArray()
            .Single(mail => (string)mail["to"] == to && (string)mail["template"] == template);
}
