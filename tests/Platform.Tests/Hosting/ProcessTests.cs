using System.Text.RegularExpressions;

namespace ActorPlatform.Tests.Hosting;

[Trait(Scratch.Needs, Scratch.Programs)]
public sealed class ProcessTests
{
    [Fact]
    public async Task With_no_settings_it_runs_the_READMEs_example_and_keeps_out_a_second_process()
    {
        using var scratch = new Scratch();
        var url = $"http://127.0.0.1:{Scratch.FreePort()}";
        Child Api(string at) => Child.Start("Api", new() { ["ASPNETCORE_URLS"] = at }, scratch.Path);
        using (var first = await Api(url).Ready())
        {
            await RunExample(url, Regex.Match(first.Output, @"Password +(\S+)").Groups[1].Value);
            await Wait.Until(() =>
                Directory.GetFiles(scratch.Path, "*user_created*.eml", SearchOption.AllDirectories).Length == 1
            );

            using var second = Api($"http://127.0.0.1:{Scratch.FreePort()}");
            Assert.Equal(1, await second.ExitCode());
            Assert.Contains("in use by another process", second.Output);
            Assert.DoesNotContain("   at ", second.Output);
            Assert.DoesNotMatch("fail:|warn: (?!Orleans)", first.Output);
        }

        using var again = await Api(url).Ready();
        Assert.DoesNotContain("Password", again.Output);
    }

    [Fact]
    public async Task The_READMEs_example_runs_on_two_silos_where_wrong_passwords_all_count()
    {
        await using var deployment = new Deployment(cluster: true);
        await deployment.Restart(deployment.All);

        await RunExample(deployment.Stranger.Site.ToString().TrimEnd('/'), Scratch.OperatorPassword);

        var counters = await (await deployment.Stranger.Operator()).Get("/ops/DashboardCounters").Is(200);
        Assert.Equal(2, counters.Each("status", "hosts").Count(status => status == "Active"));
        var guesses = await Task.WhenAll(
            Enumerable.Range(0, 20).Select(_ => deployment.Stranger.Login(Scratch.OperatorEmail, "guess"))
        );
        Assert.Equal(5, guesses.Count(reply => reply.Status == 401));
    }

    [Fact]
    public async Task After_a_kill_at_each_hand_over_all_that_was_acknowledged_is_there_and_every_owed_mail_goes_out()
    {
        await using var deployment = new Deployment(cluster: false);
        await deployment.Restart(deployment.All);
        var (stranger, email) = (deployment.Stranger, Journey.NewEmail());
        var (staff, bankId) = (await stranger.Operator(), await stranger.NewBank());

        // A caller may be told to try again, and does so with the same key.
        static Task<Reply> Patiently(Client client, Func<Client, Task<Reply>> call)
        {
            var keyed = client.WithKey();
            return Wait.For(() => call(keyed), reply => reply.Status != 503);
        }

        async Task<Reply> Step(Client client, int status, Func<Client, Task<Reply>> call)
        {
            var reply = await Patiently(client, call).Is(status);
            await deployment.Restart(deployment.All);
            return reply;
        }

        var session = await Patiently(stranger, client =>
                client.Post("onboarding/sessions", new { email, consentAccepted = true })
            )
            .Is(201);
        var application = new Application(
            stranger.Holding(session["onboardingSessionId"]),
            null,
            session["draftId"],
            email
        );
        var applicant = application.Client;
        await Patiently(applicant, client =>
                client.Put($"{application.Draft}/organization", Journey.Organization(email))
            )
            .Is(200);
        await Patiently(applicant, client =>
                (application with { Client = client }).Upload("business_registration", Files.Pdf)
            )
            .Is(201);
        await Patiently(applicant, client =>
                (application with { Client = client }).Upload("tax_certificate", Files.Pdf)
            )
            .Is(201);
        var upload = await Step(applicant, 201, client =>
            (application with { Client = client }).Upload("director_id", Files.Jpeg())
        );
        await Patiently(applicant, client =>
                client.Put($"{application.Draft}/issuing-banks", new { bankIds = new[] { bankId } })
            )
            .Is(200);
        application = application with
        {
            CaseId = (
                await Step(applicant, 200, client => client.Post($"{application.Draft}/submit", Journey.Declarations))
            )["caseId"],
        };
        await Patiently(staff, client => client.Decide(application, "CLARIFY", "Why?")).Is(200);
        await Patiently(applicant, client =>
                client.Post($"{application.Case}/clarification", new { message = "Because." })
            )
            .Is(200);
        await Step(staff, 200, client => client.Decide(application, "APPROVE"));
        var tenant = await Step(staff, 200, client => client.Post($"{application.Review}/provision"));
        var change = new
        {
            userId = tenant["adminUserId"],
            temporaryPassword = tenant["temporaryPassword"],
            newPassword = Journey.Password,
        };
        await Step(stranger, 200, client => client.Post("auth/change-password", change));

        Assert.Equal(
            tenant["tenantId"],
            (await Patiently(stranger, client => client.Login(email)).Is(200))["user.scope.tenantId"]
        );
        Assert.Equal(
            Files.Jpeg(),
            (
                await Patiently(staff, client =>
                        client.Get($"{application.Review}/documents/{upload["documentId"]}/content")
                    )
                    .Is(200)
            ).Bytes
        );
        string[] owed =
        [
            "Continue",
            "We have received",
            "We need clarification",
            "is approved",
            "is ready",
            "temporary password",
            "password was changed",
        ];
        await Task.WhenAll(owed.Select(subject => deployment.Mail.Next(email, subject)));
        Assert.Equal(owed.Length, deployment.Mail.To(email).DistinctBy(mail => mail.MessageId).Count());
    }

    private static async Task RunExample(string url, string password)
    {
        var readme = await File.ReadAllTextAsync(Path.Combine(Scratch.Repository, "README.md"));
        var script = Regex.Match(readme, "```bash\n(set -euo.*?)```", RegexOptions.Singleline).Groups[1].Value;
        using var bash = new Child(
            "bash",
            ["-c", script],
            new()
            {
                ["URL"] = url,
                ["PASSWORD"] = password,
                ["NEW_PASSWORD"] = Journey.OtherPassword,
            },
            Scratch.Repository
        );

        Assert.True(await bash.ExitCode() == 0, bash.Output);
        Assert.Contains("\"roles\":[\"AFFILIATE_ADMIN\"]", bash.Output);
    }
}
