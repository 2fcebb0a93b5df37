using ActorPlatform.Tests.Hosting;

namespace ActorPlatform.Tests.Tenancy.Imports;

public sealed class ImportsOnSqlite(Platform platform) : ImportTests(platform), IClassFixture<Platform>;

[Trait(Scratch.Needs, Scratch.Programs)]
public sealed class ImportsOnPostgres(PostgresPlatform platform)
    : ImportTests(platform),
        IClassFixture<PostgresPlatform>;

public abstract class ImportTests(Platform platform)
{
    private Client Stranger => platform.Stranger;

    [Fact]
    public async Task A_file_is_validated_without_a_write_committed_on_a_decision_and_corrected_from_its_report()
    {
        var ((admin, domain), other) = (await Employer(), await platform.Register(name: "Other Tenant"));
        var csv = $"""
            Work email,Given name,Surname,Role,Mobile,Desk
            Ines Rocha <Ines@{domain}>,Inês,Rocha,Org Admin,00351 912 345 678,4
            ines@{domain},Ines,Again,,,
            kofi@gmial.com,Kofi,Mensah,,,
            {other.Email},Taken,Elsewhere,,,

            lena@{domain},=HYPERLINK(1),Vogt,,0171 2345678,
            """;

        var report = await admin.Import(csv).Is(200);
        Assert.Equal(
            ("VALIDATED 5 1 1 2 1 0", "gmail.com", "Desk"),
            (report.Counts(), report["mismatchDomains.0.suggestion"], report["ignoredColumns.0"])
        );
        Assert.Equal(["2", "3", "4", "5", "7"], report.Each("row", "preview"));
        Assert.Equal(
            ("Row 2 has the same address.", "+351912345678"),
            (report["preview.1.message"], report["preview.0.phone"])
        );
        Assert.DoesNotContain("Other Tenant", report.Text);
        Assert.Equal(
            report["preview"],
            (await admin.Import(csv, "mode=commit").Is(409, "mismatches_not_accepted"))["preview"]
        );
        Assert.Single(await admin.Events("user_created"));

        var path = $"{admin.Org}/imports/{report["importId"]}";
        await admin.Client.Post($"{path}/commit").Is(409, "mismatches_not_accepted");
        Assert.Equal(
            "COMMITTED 5 1 1 2 1 2",
            (await admin.Client.Post($"{path}/commit?acceptMismatches=true").Is(200)).Counts()
        );
        Assert.Equal("2", (await admin.Client.Post($"{path}/commit").Is(200))["createdRows"]);
        await admin.Client.Post($"{path}/reject").Is(409);
        var ines = await platform.Join($"ines@{domain}");
        Assert.Equal("ORG_ADMIN", ines.SignIn["user.roles.0"]);
        Assert.Equal([admin.UserId], (await admin.Client.Get("events?type=user_bulk_committed")).Each("actorId"));
        Assert.Single(await admin.Events("domain_mismatch_accepted"));
        Assert.Equal(2, (await admin.Events("user_bulk_preview")).Length);

        var invalid = (await admin.Client.Get($"{path}/report.csv?outcome=invalid").Is(200)).Text;
        Assert.Contains("\"'=HYPERLINK(1)\"", invalid);
        var corrected = await admin.Import(invalid.Replace(",0171 ", ",+49 171 "), "mode=commit").Is(200);
        Assert.Equal(
            ("COMMITTED 1 1 0 0 0 1", "=HYPERLINK(1)"),
            (corrected.Counts(), corrected["preview.0.firstName"])
        );
    }

    [Fact]
    public async Task Two_overlapping_imports_both_finish_and_each_address_goes_to_one()
    {
        var ((first, domain), (second, _)) = (await Employer(), await Employer());
        await first.Client.Send("DELETE", $"{first.Org}/domains/{domain}", null).Is(204);
        await platform.ProvedDomain(first);
        var checks = await Task.WhenAll(
            first.Finished(first.Import(Importing.People(domain, 700))),
            second.Finished(second.Import(Importing.People(domain, 700, from: 300)))
        );
        Task<Reply> Commit(Account admin, Reply check) =>
            admin.Finished(
                admin.Client.Post(
                    $"{admin.Org}/imports/{check["importId"]}/commit",
                    new { acceptMismatches = true, notify = false }
                )
            );

        var done = await Task.WhenAll(Commit(first, checks[0]), Commit(second, checks[1]));

        Assert.Equal(
            (1000, 400),
            (done.Sum(report => (int)report.Json["createdRows"]), done.Sum(report => (int)report.Json["duplicateRows"]))
        );
        Assert.Equal(1000, await platform.Count($"claims WHERE name LIKE '%@{domain}'"));
        var lost = await second
            .Client.Get($"{second.Org}/imports/{done[1]["importId"]}/rows?outcome=DUPLICATE&limit=500")
            .Is(200);
        Assert.Equal((int)done[1].Json["duplicateRows"], lost.Each("row").Length);
    }

    [Fact]
    public async Task A_chunk_whose_commit_may_or_may_not_have_landed_is_created_once()
    {
        var ((admin, domain), faults) = (await Employer(), 0);
        platform.Store.FailBefore = (grain, envelope) =>
            FaultyStore.Raising("user_created")(grain, envelope) && ++faults == 1;
        platform.Store.FailAfter = (grain, envelope) =>
            FaultyStore.Raising("user_created")(grain, envelope) && faults == 2;

        var report = await admin.Finished(admin.Import(Importing.People(domain, 600), "mode=commit&notify=false"));

        (platform.Store.FailBefore, platform.Store.FailAfter) = (null, null);
        Assert.Equal(("COMMITTED 600 600 0 0 0 600", 3), (report.Counts(), faults));
        Assert.Equal(
            601,
            await platform.Count($"events WHERE type = 'user_created' AND tenant_id = '{admin.TenantId}'")
        );
    }

    [Fact]
    public async Task A_suspension_stops_an_import_and_a_new_commit_takes_it_up_where_it_was()
    {
        var ((admin, domain), staff) = (await Employer(), await Stranger.Operator());
        var path =
            $"{admin.Org}/imports/{(await admin.Finished(admin.Import(Importing.People(domain, 501))))["importId"]}";
        var chunks = 0;
        platform.Store.FailBefore = (grain, envelope) =>
            FaultyStore.Raising("user_created")(grain, envelope) && ++chunks > 1;
        var cut = admin.Client.Post($"{path}/commit?notify=false");
        await Wait.Until(() => chunks > 1);

        await staff.Post($"admin/{admin.Org}/suspend").Is(200);
        await Wait.For(
            () => staff.Get($"events?type=user_bulk_failed&orgId={admin.TenantId}"),
            failed => failed.Each("type") is [_]
        );
        platform.Store.FailBefore = null;
        await cut;
        await staff.Post($"admin/{admin.Org}/reinstate").Is(200);

        admin = await platform.Again(admin);
        Assert.Equal("FAILED 501 501 0 0 0 500", (await admin.Client.Get(path)).Counts());
        Assert.Equal(
            "COMMITTED 501 501 0 0 0 501",
            (await admin.Finished(admin.Client.Post($"{path}/commit"))).Counts()
        );
    }

    [Fact]
    public async Task Without_mail_an_invitation_waits_for_as_long_as_it_takes_and_the_rows_go_after_a_month()
    {
        var (admin, domain) = await Employer();
        var keyed = admin with { Client = admin.Client.WithKey() };
        var report = await keyed.Import(Importing.People(domain, 1), "mode=commit&notify=false").Is(200);
        Assert.Equal(
            report.Text,
            (await keyed.Import(Importing.People(domain, 1), "mode=commit&notify=false").Is(200)).Text
        );
        await keyed.Import(Importing.People(domain, 2), "mode=commit&notify=false").Is(409, "idempotency_key_reused");

        platform.Time.Advance(TimeSpan.FromDays(31));
        admin = await platform.Again(admin);
        await Wait.Until(() =>
            Directory.GetDirectories(platform.Scratch.Path, "imp_*", SearchOption.AllDirectories).Length == 0
        );
        await platform.Settle();

        Assert.Empty(platform.Mail.To($"p0@{domain}"));
        Assert.Equal(["1"], (await admin.Client.Get($"{admin.Org}/imports")).Each("createdRows"));
        await admin.Client.Get($"{admin.Org}/imports/{report["importId"]}/report.csv").Is(409);
        var waiting = await admin.Client.Get($"{admin.Org}/invitations");
        Assert.Equal(("SENT", null), (waiting["items.0.status"], waiting["items.0.expiresAt"]));
        await admin.Client.Post($"{admin.Org}/invitations/{waiting["items.0.invitationId"]}/resend").Is(200);
        await platform.Join($"p0@{domain}");
    }

    [Fact]
    public async Task An_administrator_who_moves_in_with_a_hash_counts_as_one()
    {
        var (admin, domain) = await Employer();
        var role = admin.SignIn["user.roles.0"];
        var user = new
        {
            email = $"ad@{domain}",
            fullName = "Ad Min",
            role,
            passwordHash = BCrypt.Net.BCrypt.HashPassword("old secret", 5),
        };
        await admin.Client.Post($"{admin.Org}/users/import?mode=commit", new { users = new[] { user } }).Is(200);

        await Wait.For(
            () => admin.Client.Patch($"{admin.Org}/users/{admin.UserId}", new { status = "DISABLED" }),
            reply => reply.Status == 200
        );
    }

    [Fact]
    public async Task People_move_in_with_their_password_hashes_on_a_proved_domain_only()
    {
        var (admin, domain) = await Employer();
        using var argon = new Konscious.Security.Cryptography.Argon2id("old secret"u8.ToArray())
        {
            MemorySize = 4096,
            Iterations = 3,
            DegreeOfParallelism = 4,
            Salt = "twelve bytes"u8.ToArray(),
        };
        var (bcrypt, argon2) = (
            BCrypt.Net.BCrypt.HashPassword("old secret", 5),
            $"$argon2id$v=19$m=4096,t=3,p=4${Convert.ToBase64String(argon.Salt)}$"
                + Convert.ToBase64String(argon.GetBytes(32)).TrimEnd('=')
        );
        (string Email, string Hash)[] rows =
        [
            ($"b@{domain}", bcrypt),
            ($"a@{domain}", argon2),
            ($"c@{domain}", bcrypt.Replace("$05$", "$13$")),
            ($"d@{domain}", argon2.Replace("m=4096", "m=999999")),
            ("e@other.example", bcrypt),
        ];

        var report = await admin
            .Client.Post(
                $"{admin.Org}/users/import?mode=commit",
                new
                {
                    users = rows.Select(row => new
                    {
                        row.Email,
                        fullName = "Mo Ving",
                        passwordHash = row.Hash,
                    }),
                }
            )
            .Is(200);

        Assert.Equal("COMMITTED 5 2 0 0 3 2", report.Counts());
        Assert.DoesNotContain(bcrypt[10..], report.Text + await platform.StoredText());
        foreach (var (email, _) in rows[..2])
        {
            await Stranger.Login(email, "new secret").Is(401);
            await Stranger.SignIn(email, "old secret");
            await Stranger.SignIn(email, "old secret");
        }

        Assert.DoesNotContain("imported~", await platform.StoredText());
    }

    [Fact]
    public async Task A_file_that_cannot_be_taken_is_refused_with_its_cause()
    {
        var ((admin, domain), stranger) = (await Employer(), await platform.Register());
        var twice = $"Email,Name,Work email\nhome@other.example,Ana Díaz,ana@{domain}";
        var book = TableTests.Xlsx(sheets =>
            sheets.AddWorksheet().Cell("A1").InsertData(twice.Split('\n').Select(line => line.Split(',')))
        );

        await admin.Import(twice).Is(400, "ambiguous_columns");
        var mapped = await admin
            .Client.Upload($"{admin.Org}/users/import?columns=email:C,fullName:B", "", book, "people.csv")
            .Is(200);
        Assert.Equal(("VALIDATED 1 1 0 0 0 0", "Díaz"), (mapped.Counts(), mapped["preview.0.lastName"]));
        Assert.Equal(
            "REJECTED",
            (await admin.Client.Post($"{admin.Org}/imports/{mapped["importId"]}/reject").Is(200))["status"]
        );
        await admin.Client.Post($"{admin.Org}/imports/{mapped["importId"]}/commit").Is(409);

        Assert.Equal(
            "1",
            (await admin.Import($"ana@{domain},Ana Díaz", "columns=email:A,fullName:B"))["preview.0.row"]
        );
        await admin.Import("").Is(400, "unreadable_file");
        await admin.Client.Post($"{admin.Org}/users/import", new ByteArrayContent(Files.Pdf)).Is(415);
        Assert.Equal(["mode", "notify"], (await admin.Import(twice, "mode=maybe&notify=1").Is(400)).ErrorFields);
        await stranger.Import(new string('\n', 6 * 1024 * 1024)).Is(413);
        await stranger.Import(Importing.People(domain, 501)).Is(429, "daily_cap_reached");
        await (admin with { TenantId = Ids.New("org") }).Import(twice).Is(404);
        await (await platform.Join(await admin.Invite())).Import(twice).Is(403);
    }

    private async Task<(Account Admin, string Domain)> Employer()
    {
        var admin = await platform.Register();
        return (admin, await platform.ProvedDomain(admin));
    }
}

public sealed class HeldMailPlatform : Platform
{
    protected override void Configure(Dictionary<string, string> settings) => settings["Mail:Transport"] = "hold";
}

public sealed class ImportPacingTests(HeldMailPlatform platform) : IClassFixture<HeldMailPlatform>
{
    [Fact]
    public async Task Five_hundred_invitations_go_in_a_minute()
    {
        var staff = await platform.Stranger.Operator();
        var org = await staff
            .Post("orgs", new { name = "Paced Ltd", admin = new { email = "boss@paced.example", fullName = "Bo Ss" } })
            .Is(201);
        var admin = new Account(staff, null, null, org["orgId"], null);

        await admin.Finished(admin.Import(Importing.People("paced.example", 520), "mode=commit"));

        await Wait.For(() => platform.Count("outbox"), waiting => waiting == 0);
        Task<long> Due(string minute) =>
            platform.Count($"entities WHERE kind = 'eml' AND due_at LIKE '%T09:{minute}:00%'");
        Assert.Equal((501, 20), (await Due("00"), await Due("01")));
    }
}

[Trait(Scratch.Needs, Scratch.Programs)]
public sealed class ImportProcessTests
{
    [Fact]
    public async Task After_a_kill_in_mid_commit_it_resumes_by_itself_and_there_are_exactly_its_users()
    {
        await using var deployment = new Deployment(cluster: false);
        await deployment.Restart(deployment.All);
        var key = deployment.Stranger.As(
            (await (await deployment.Stranger.Operator()).Post("admin/api-keys", new { name = "HR" }).Is(201))["key"]
        );
        var org = await key.Post(
                "orgs",
                new { name = "Large Ltd", admin = new { email = "boss@large.example", fullName = "Bo Ss" } }
            )
            .Is(201);
        var admin = new Account(key, null, null, org["orgId"], null);
        var validated = await admin.Finished(admin.Import(Importing.People("large.example", 10_000)));
        var path = $"{admin.Org}/imports/{validated["importId"]}";
        var cut = key.Post($"{path}/commit?notify=false");

        var seen = await Wait.For(() => key.Get(path), report => report["createdRows"] != "0");
        await deployment.Restart(deployment.All);
        await Record.ExceptionAsync(() => cut);

        Assert.InRange((int)seen.Json["createdRows"], 500, 9000);
        var report = await admin.Finished(key.Get(path));
        Assert.Equal(("COMMITTED 10000 10000 0 0 0 10000", "10001"), (report.Counts(), report["seats.used"]));
    }
}
