using ActorPlatform.Grains.Runtime.Storage;

namespace ActorPlatform.Tests.Onboarding.Kyc;

public sealed class JourneyOnSqlite(Platform platform) : JourneyTests(platform), IClassFixture<Platform>;

[Trait(Scratch.Needs, Scratch.Programs)]
public sealed class JourneyOnPostgres(PostgresPlatform platform)
    : JourneyTests(platform),
        IClassFixture<PostgresPlatform>;

public abstract class JourneyTests(Platform platform)
{
    private Client Stranger => platform.Stranger;

    [Fact]
    public async Task A_business_goes_from_application_through_clarification_to_a_signed_in_administrator()
    {
        var reviewer = await Stranger.NewUser();
        var application = await Stranger.Complete().Submitted();
        await platform.Mail.Next(application.Email, "We have received");
        await platform.Mail.Next(reviewer.Email, "New case");

        await reviewer.Client.Decide(application, "clarify", "The ID is unreadable.").Is(200);
        var question = await platform.Mail.Next(application.Email, "We need clarification");
        Assert.Contains("The ID is unreadable.", question.TextBody);
        var returned = application with { Client = Stranger.Holding(question.Token()) };
        var upload = await returned.Upload("director_id", Files.Png(), "id.png").Is(201);
        Assert.Equal("2", upload["version"]);
        Assert.Equal(
            "UNDER_REVIEW",
            (await returned.Client.Post($"{application.Case}/clarification", new { message = "A new scan." }).Is(200))[
                "status"
            ]
        );
        await platform.Mail.Next(reviewer.Email, "has answered");

        var content = $"{application.Review}/documents/{upload["documentId"]}/content";
        Assert.Equal(Files.Png(), (await reviewer.Client.Get(content).Is(200)).Bytes);
        Assert.Equal(Files.Jpeg(), (await reviewer.Client.Get($"{content}?version=1").Is(200)).Bytes);
        var tenant = await reviewer.Client.Provision(application);
        await platform.Mail.Next(application.Email, "is approved");

        var first = await Stranger.Login(application.Email, tenant["temporaryPassword"]).Is(200);
        Assert.Equal(
            ("true", tenant["adminUserId"], "AFFILIATE", null),
            (first["requiresPasswordChange"], first["userId"], first["userType"], first["accessToken"])
        );
        await platform.Mail.Next(application.Email, "temporary password");
        var change = new
        {
            userId = first["userId"],
            temporaryPassword = tenant["temporaryPassword"],
            newPassword = Journey.Password,
        };
        Assert.Equal("PASSWORD_UPDATED", (await Stranger.Post("auth/change-password", change).Is(200))["status"]);

        var me = await (await Stranger.SignIn(application.Email)).Client.Get("auth/me").Is(200);
        Assert.Equal(
            ("AFFILIATE_TENANT", tenant["tenantId"], "AFFILIATE_ADMIN"),
            (me["scope.scopeType"], me["scope.tenantId"], me["roles.0"])
        );
        Assert.Equal(
            [
                "case_submitted",
                "clarification_requested",
                "document_uploaded",
                "clarification_answered",
                "case_approved",
                "case_provisioned",
            ],
            (await application.Client.Get(application.Case).Is(200)).Each("type", "timeline")
        );
        Assert.Equal(
            [
                "case_submitted",
                "clarification_requested",
                "document_uploaded",
                "clarification_answered",
                "document_viewed",
                "document_viewed",
                "case_approved",
                "case_provisioned",
            ],
            (await reviewer.Client.Get($"events?subjectId={application.CaseId}").Is(200)).Each("type").Reverse()
        );
    }

    [Fact]
    public async Task The_contact_sets_a_password_with_the_mailed_link_which_works_once()
    {
        var contact = Journey.NewEmail();
        var application = await Stranger.Complete(Journey.Organization(contact)).Submitted();
        var tenant = await (await Stranger.Operator()).Provision(application);

        var welcome = await platform.Mail.Next(contact, "is ready");
        Assert.DoesNotContain(tenant["temporaryPassword"], welcome.TextBody);
        Assert.Contains(contact, (await platform.Mail.Next(application.Email, "is ready")).TextBody);
        await Stranger
            .Post("auth/reset-password", new { token = welcome.Token(), newPassword = Journey.Password })
            .Is(200);

        await Stranger
            .Post("auth/reset-password", new { token = welcome.Token(), newPassword = Journey.OtherPassword })
            .Is(400, "invalid_link");
        await Stranger.Login(contact, tenant["temporaryPassword"]).Is(401);
        Assert.Equal(tenant["tenantId"], (await Stranger.SignIn(contact)).TenantId);
    }

    [Fact]
    public async Task A_rejection_needs_a_reason_reaches_the_applicant_and_is_final()
    {
        var (staff, application) = (await Stranger.Operator(), await Stranger.Complete().Submitted());

        Assert.Equal(["notes"], (await staff.Decide(application, "REJECT").Is(400)).ErrorFields);
        Assert.Contains(
            "APPROVE, REJECT, CLARIFY",
            (await staff.Decide(application, "maybe").Is(400))["errors.decision.0"]
        );
        await staff.Decide(application, "REJECT", "<b>Expired</b> & {{ forged }}").Is(200);

        var mail = await platform.Mail.Next(application.Email, "was rejected");
        Assert.Contains("<b>Expired</b> & {{ forged }}", mail.TextBody);
        Assert.Contains("&lt;b&gt;Expired&lt;/b&gt; &amp; {{ forged }}", mail.HtmlBody);
        await staff.Decide(application, "APPROVE").Is(409, "wrong_state");
        await staff.Post($"{application.Review}/provision").Is(409, "wrong_state");
        await application.Upload("director_id", Files.Pdf).Is(409, "wrong_state");
    }

    [Fact]
    public async Task Of_reviewers_who_decide_at_once_exactly_one_wins()
    {
        var (staff, application) = (await Stranger.Operator(), await Stranger.Complete().Submitted());

        var replies = await Task.WhenAll(
            Enumerable.Range(0, 20).Select(n => staff.Decide(application, n % 2 == 0 ? "APPROVE" : "REJECT", "Why."))
        );

        var winner = Assert.Single(replies, reply => reply.Status == 200);
        Assert.Equal(19, replies.Count(reply => reply.Status == 409));
        Assert.Equal(winner["status"], (await staff.Get(application.Review))["status"]);
    }

    [Fact]
    public async Task Submitting_or_provisioning_many_times_at_once_does_each_once()
    {
        var (staff, application) = (await Stranger.Operator(), await Stranger.Complete());

        var submitted = await Task.WhenAll(
            Enumerable
                .Range(0, 20)
                .Select(_ => application.Client.Post($"{application.Draft}/submit", Journey.Declarations).Is(200))
        );
        application = application with
        {
            CaseId = Assert.Single(submitted.Select(reply => reply["caseId"]).Distinct()),
        };
        await staff.Decide(application, "APPROVE").Is(200);
        var provisioned = await Task.WhenAll(
            Enumerable.Range(0, 20).Select(_ => staff.Post($"{application.Review}/provision").Is(200))
        );

        var tenantId = Assert.Single(provisioned.Select(reply => reply["tenantId"]).Distinct());
        Assert.Single(provisioned, reply => reply["temporaryPassword"] is not null);
        Assert.Equal(
            ["case_provisioned", "tenant_created", "user_created"],
            (await staff.Get($"events?orgId={tenantId}")).Each("type").Order()
        );
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task When_storage_fails_during_submit_a_retry_finds_the_draft_whole_and_makes_one_case(
        bool afterLanding
    )
    {
        var application = await Stranger.Complete();
        var fault = FaultyStore.Raising(EventTypes.CaseSubmitted);
        (platform.Store.FailBefore, platform.Store.FailAfter) = afterLanding
            ? (null, fault)
            : (fault, (Func<GrainId, Envelope, bool>)null);

        var failed = await application
            .Client.Post($"{application.Draft}/submit", Journey.Declarations)
            .Is(503, "unavailable");
        (platform.Store.FailBefore, platform.Store.FailAfter) = (null, null);
        application = await Task.FromResult(application).Submitted();

        Assert.Equal("2", failed.Header("Retry-After"));
        var staff = await Stranger.Operator();
        Assert.Equal(
            [application.CaseId],
            (await staff.Get($"admin/onboarding/cases?q={application.Email}")).Each("caseId")
        );
        Assert.Equal(3, (await staff.Get(application.Review)).Each("type", "documents").Length);
    }

    [Fact]
    public async Task A_taken_contact_address_is_shown_before_deciding_and_the_applicant_can_give_another()
    {
        var (staff, existing) = (await Stranger.Operator(), await Stranger.NewTenant());
        var application = await Stranger.Complete(Journey.Organization(existing.Email.ToUpperInvariant())).Submitted();

        Assert.Contains("contact_email_taken", (await staff.Get(application.Review)).Each("code", "warnings"));
        await staff.Decide(application, "APPROVE").Is(409, "contact_email_taken");
        await staff.Decide(application, "CLARIFY", "Please name another address.").Is(200);
        var other = Journey.NewEmail();
        await application
            .Client.Patch($"{application.Draft}/organization", new { contact = new { email = other } })
            .Is(200);
        await application.Client.Post($"{application.Case}/clarification", new { message = "Done." }).Is(200);

        Assert.Equal(other, (await staff.Provision(application))["username"]);
    }

    [Fact]
    public async Task Approval_reserves_the_address_so_that_provisioning_cannot_fail()
    {
        var (staff, email) = (await Stranger.Operator(), Journey.NewEmail());
        Application[] twins =
        [
            await Stranger.Complete(email: email).Submitted(),
            await Stranger.Complete(email: email).Submitted(),
        ];

        var approvals = await Task.WhenAll(twins.Select(twin => staff.Decide(twin, "APPROVE")));

        Assert.Equal([200, 409], approvals.Select(reply => reply.Status).Order());
        await staff.Post("admin/staff", new { email, fullName = "Squatter" }).Is(409, "email_taken");
        await Stranger.Login(email).Is(401);
        var tenant = await staff.Post($"{twins[approvals[0].Status == 200 ? 0 : 1].Review}/provision").Is(200);
        await Stranger.Login(email, tenant["temporaryPassword"]).Is(200);
    }

    [Fact]
    public async Task The_queue_is_searched_filtered_sorted_and_paged()
    {
        var (reviewer, bank) = (await Stranger.NewUser(), await Stranger.NewBank());
        platform.Time.Advance(TimeSpan.FromDays(1));
        var day = $"{platform.Time.GetUtcNow():yyyy-MM-dd}";
        var cases = new List<Application>();
        foreach (var name in new[] { "Zoë's Zebra Café", "Zebra 100% Freight", "Zebu Holdings" })
        {
            platform.Time.Advance(TimeSpan.FromMinutes(1));
            cases.Add(
                await Stranger.Complete(Journey.Organization(Journey.NewEmail(), name, "rc 77"), bank).Submitted()
            );
        }

        var staff = (await Stranger.SignIn(reviewer.Email)).Client;
        await staff.Put($"{cases[2].Review}/priority", new { priority = "urgent" }).Is(200);
        await staff.Put($"{cases[1].Review}/assignee", new { reviewerId = reviewer.UserId }).Is(200);
        async Task<List<int>> Found(string query) =>
            [
                .. (await staff.Get($"admin/onboarding/cases?{query}").Is(200))
                    .Each("caseId")
                    .Select(id => cases.FindIndex(kyc => kyc.CaseId == id)),
            ];

        Assert.Equal([2, 1, 0], await Found("q=ZEB"));
        Assert.Equal([0], await Found("q=cafe+zoe"));
        Assert.Equal([2, 0, 1], await Found("q=zeb&sort=priority"));
        Assert.Equal([0, 2], await Found("q=zeb&sort=oldest&status=submitted&flow=affiliate&assignee=none"));
        Assert.Equal([1], await Found("assignee=me&status=UNDER_REVIEW,APPROVED"));
        Assert.Equal([2, 1, 0], await Found($"from={day}&to={day}"));
        Assert.Empty(await Found("q=%25"));
        Assert.Empty(await Found("q=' OR 1=1 --"));
        var page = await staff.Get("admin/onboarding/cases?q=zeb&sort=priority&limit=2");
        Assert.Equal([1], await Found($"q=zeb&sort=priority&limit=2&cursor={page["nextCursor"]}"));
        Assert.Equal(
            2,
            (await staff.Get(cases[0].Review))
                .Each("code", "warnings")
                .Count(code => code == "registration_number_seen")
        );
        Assert.Equal(
            ["cursor", "from", "limit", "q", "status"],
            (await staff.Get("admin/onboarding/cases?status=x&from=1/2/27&limit=0&cursor=x&q=a%00").Is(400)).ErrorFields
        );
    }

    [Fact]
    public async Task Notes_and_reviewers_names_stay_with_the_staff()
    {
        var (reviewer, application) = (
            await Stranger.NewUser(name: "Ingrid Solheim"),
            await Stranger.Complete().Submitted()
        );

        await reviewer.Client.Post($"{application.Review}/notes", new { text = "Secret doubt" }).Is(201);
        await reviewer.Client.Decide(application, "APPROVE", "Secret remark").Is(200);

        Assert.Equal(
            [null, "Secret doubt", "Secret remark"],
            (await reviewer.Client.Get(application.Review)).Each("message", "timeline")
        );
        Assert.DoesNotMatch("Secret|Solheim|usr_", (await application.Client.Get(application.Case).Is(200)).Text);
        Assert.DoesNotContain("Secret", (await platform.Mail.Next(application.Email, "is approved")).TextBody);
    }

    [Fact]
    public async Task Events_and_logs_hold_no_personal_detail_and_the_database_no_secret()
    {
        var tenant = await Stranger.NewTenant(name: "Quillfeather Ltd");
        await Stranger.Login(tenant.Email, "a-mistyped-password").Is(401);
        await Stranger.WithKey().Post("auth/forgot-password", new { email = tenant.Email }).Is(200);
        var reset = await platform.Mail.Next(tenant.Email, "Your code");
        var keyed = await Stranger.WithKey().Login(tenant.Email).Is(200);
        await platform.Settle();

        var events = string.Join('\n', await platform.Database.Query<string>("SELECT CAST(body AS text) FROM events"));
        Assert.Contains(tenant.UserId, events);
        Assert.DoesNotMatch(@"@|Quillfeather|Okoye|Marina|\+234|127\.0\.0\.1", events);
        Assert.DoesNotMatch("acme.example|Quillfeather|Okoye|mistyped", string.Join('\n', platform.Logs));
        var stored = await platform.StoredText();
        string[] secrets =
        [
            Journey.Password,
            "mistyped",
            tenant.Application.Secret,
            reset.Token(),
            $"\"{reset.Code()}\"",
            keyed["refreshToken"],
            keyed["accessToken"],
        ];
        Assert.All(secrets, secret => Assert.DoesNotContain(secret.Split('.', '~')[^1], stored));
        Assert.Single((await tenant.Client.Get("events?filter=Login FAILED").Is(200)).Each("type"));
    }

    [Fact]
    public async Task Everything_is_there_after_a_restart()
    {
        var tenant = await Stranger.NewTenant();

        await platform.Restart();

        Assert.Equal(
            "Acme Finance Ltd",
            (await tenant.Client.Get($"orgs/{tenant.TenantId}").Is(200))["organization.legalName"]
        );
        var documentId = (await tenant.Application.Client.Get(tenant.Application.Draft))["documents.0.documentId"];
        Assert.Equal(
            Files.Pdf,
            (
                await (await Stranger.Operator())
                    .Get($"{tenant.Application.Review}/documents/{documentId}/content")
                    .Is(200)
            ).Bytes
        );
    }
}
