namespace ActorPlatform.Tests.Onboarding.Drafts;

public sealed class DraftTests(Platform platform) : IClassFixture<Platform>
{
    private Client Stranger => platform.Stranger;

    [Fact]
    public async Task Starting_needs_consent_an_address_and_a_known_flow()
    {
        var reply = await Stranger
            .Post(
                "onboarding/sessions",
                new
                {
                    email = "nobody",
                    phone = "12345",
                    flow = "unknown",
                }
            )
            .Is(400, "invalid_input");

        Assert.Equal(["consentAccepted", "email", "flow", "phone"], reply.ErrorFields);
        Assert.Equal("application/problem+json", reply.Header("Content-Type"));
    }

    [Fact]
    public async Task Submit_lists_all_that_is_missing()
    {
        var application = await Stranger.Start();

        var reply = await application.Client.Post($"{application.Draft}/submit").Is(400, "incomplete_application");

        Assert.Equal(
            [
                "address.city",
                "address.country",
                "address.line1",
                "bankIds",
                "contact.fullName",
                "contact.phone",
                "declarations.authorizedSigner",
                "declarations.infoAccurate",
                "documents.business_registration",
                "documents.director_id",
                "documents.tax_certificate",
                "legalName",
                "registrationNumber",
                "taxId",
            ],
            reply.ErrorFields
        );
        Assert.Equal(
            reply.ErrorFields.Where(field => !field.Contains("declarations")),
            (await application.Client.Get(application.Draft)).Each("field", "missing").Order()
        );
    }

    [Fact]
    public async Task Submit_also_takes_the_session_in_its_body()
    {
        var (application, other) = (await Stranger.Complete(), await Stranger.Start());
        var declarations = new { infoAccurate = true, authorizedSigner = true };

        await Stranger.Post($"{application.Draft}/submit", new { declarations }).Is(401);
        await Stranger
            .Post($"{application.Draft}/submit", new { onboardingSessionId = other.Secret, declarations })
            .Is(404);
        var reply = await Stranger
            .Post($"{application.Draft}/submit", new { onboardingSessionId = application.Secret, declarations })
            .Is(200);

        Assert.Equal(
            ("SUBMITTED", $"{platform.Time.GetUtcNow():yyyy-MM-ddTHH:mm:ss}Z"),
            (reply["status"], reply["submittedAt"])
        );
        Assert.StartsWith("aff_", reply["affiliateId"]);
    }

    [Fact]
    public async Task Details_are_taken_as_people_type_them()
    {
        var application = await Stranger.Start();

        var reply = await application
            .Client.Put(
                $"{application.Draft}/organization",
                new
                {
                    legalName = "  Cafe\u0301 Ltd\t",
                    tradingName = (string)null,
                    registrationNumber = 1048293,
                    taxId = "1",
                    address = new
                    {
                        line1 = "1 Road",
                        city = "Lagos",
                        country = "nigeria",
                    },
                    contact = new
                    {
                        fullName = "A",
                        email = " Ana.Diaz@ACME.example\u200B",
                        phone = "0801 234 5678",
                    },
                }
            )
            .Is(200);

        Assert.Equal(
            ["Café Ltd", "1048293", "NG", "ana.diaz@acme.example", "+2348012345678"],
            new[] { "legalName", "registrationNumber", "address.country", "contact.email", "contact.phone" }.Select(
                name => reply[$"organization.{name}"]
            )
        );
    }

    [Fact]
    public async Task A_faulty_form_names_every_fault_and_changes_nothing()
    {
        var application = await Stranger.Start();
        await application
            .Client.Put($"{application.Draft}/organization", Journey.Organization(application.Email))
            .Is(200);

        var reply = await application
            .Client.Put(
                $"{application.Draft}/organization",
                new
                {
                    legalName = "A\0B",
                    tradeName = "Misspelt",
                    registrationNumber = new string('1', 61),
                    address = new
                    {
                        line1 = "Line\r\nBcc: x",
                        city = "Lagos",
                        country = "Atlantis",
                    },
                    contact = new
                    {
                        fullName = "A",
                        email = "a@b",
                        phone = "555",
                    },
                }
            )
            .Is(400);

        Assert.Equal(
            [
                "address.country",
                "address.line1",
                "contact.email",
                "contact.phone",
                "legalName",
                "registrationNumber",
                "taxId",
                "tradeName",
            ],
            reply.ErrorFields
        );
        Assert.Equal("Acme Finance Ltd", (await application.Client.Get(application.Draft))["organization.legalName"]);
    }

    [Fact]
    public async Task Autosave_keeps_a_half_typed_value_and_says_what_is_wrong_with_it()
    {
        var application = await Stranger.Start();
        await application.Client.Patch($"{application.Draft}/organization", new { legalName = "Acme" }).Is(200);

        var reply = await application
            .Client.Patch($"{application.Draft}/organization", new { contact = new { email = "ana@" } })
            .Is(200);

        Assert.Equal(("Acme", "ana@"), (reply["organization.legalName"], reply["organization.contact.email"]));
        Assert.Contains("contact.email", reply.Each("field", "missing"));
        Assert.Null(
            (await application.Client.Patch($"{application.Draft}/organization", "{\"contact\":null}").Is(200))[
                "organization.contact"
            ]
        );
    }

    [Fact]
    public async Task Of_two_tabs_the_stale_one_is_told_and_overwrites_nothing()
    {
        var application = await Stranger.Start();
        var tab = application.Client.With("If-Match", (await application.Client.Get(application.Draft)).Header("ETag"));
        await platform.Settle();

        var saved = await tab.Patch($"{application.Draft}/organization", new { legalName = "First" }).Is(200);
        await tab.Patch($"{application.Draft}/organization", new { legalName = "Second" }).Is(412, "stale_revision");
        await (application with { Client = tab }).Upload("director_id", Files.Pdf).Is(412);

        var draft = await application.Client.Get(application.Draft);
        Assert.Equal(("First", saved.Header("ETag")), (draft["organization.legalName"], draft.Header("ETag")));
    }

    [Fact]
    public async Task Only_active_banks_can_be_chosen_and_submitted()
    {
        var (staff, application) = (await Stranger.Operator(), await Stranger.Complete());
        foreach (var bankIds in new[] { new[] { "nonsense" }, [Ids.Platform], [null], null })
        {
            Assert.Equal(
                ["bankIds"],
                (
                    await application.Client.Put($"{application.Draft}/issuing-banks", new { bankIds }).Is(400)
                ).ErrorFields
            );
        }

        await staff.Post($"admin/orgs/{application.BankId}/suspend").Is(200);

        Assert.DoesNotContain(application.BankId, (await Stranger.Get("onboarding/issuing-banks")).Each("bankId"));
        Assert.Equal(
            ["bankIds"],
            (await application.Client.Post($"{application.Draft}/submit", Journey.Declarations).Is(400)).ErrorFields
        );
    }

    [Fact]
    public async Task A_mailed_link_resumes_the_draft_and_a_lost_one_can_be_sent_again()
    {
        var application = await Stranger.With("Host", "evil.example").Start();
        var mail = await platform.Mail.Next(application.Email, "Continue");
        Assert.StartsWith($"{Stranger.Site}apply/resume?token=", mail.Link());
        Assert.Equal(
            application.DraftId,
            (await Stranger.Holding(mail.Token()).Get("onboarding/sessions/current").Is(200))["draftId"]
        );

        var known = await Stranger
            .Post("onboarding/links", new { email = application.Email.ToUpperInvariant() })
            .Is(202);
        await Stranger.Post("onboarding/links", new { email = application.Email }).Is(202);
        var unknown = await Stranger.Post("onboarding/links", new { email = Journey.NewEmail() }).Is(202);
        await platform.Settle();

        Assert.Equal(known.Text, unknown.Text);
        await Stranger
            .Holding(Assert.Single(platform.Mail.To(application.Email, "Your link")).Token())
            .Get(application.Draft)
            .Is(200);
        await Stranger
            .Holding($"{application.DraftId}.guess")
            .Get(application.Draft)
            .Is(401, "invalid_onboarding_session");
    }

    [Fact]
    public async Task A_flood_of_new_drafts_fills_no_inbox_and_hides_no_submitted_application()
    {
        var submitted = await Stranger.Complete().Submitted();
        for (var n = 0; n < 14; n++)
        {
            platform.Time.Advance(TimeSpan.FromSeconds(1));
            await Stranger.Start(submitted.Email);
        }

        await Stranger.Post("onboarding/links", new { email = submitted.Email }).Is(202);
        await platform.Settle();

        Assert.Equal(10, platform.Mail.To(submitted.Email, "Continue").Count);
        Assert.Contains(platform.Mail.To(submitted.Email, "Your link"), mail =>
            mail.Token().Contains(submitted.DraftId)
        );
    }

    [Fact]
    public async Task An_idle_draft_expires_to_the_second_and_its_files_and_details_go()
    {
        var (abandoned, submitted) = (await Stranger.Start(), await Stranger.Complete().Submitted());
        platform.Time.Advance(TimeSpan.FromDays(20));
        await abandoned
            .Client.Put($"{abandoned.Draft}/organization", Journey.Organization(abandoned.Email, "Vanishing Ltd"))
            .Is(200);
        await abandoned.Upload("director_id", Files.Jpeg()).Is(201);
        string[] FilesOf(Application application) =>
            [.. Directory.GetDirectories(platform.Scratch.Path, application.DraftId, SearchOption.AllDirectories)];

        platform.Time.Advance(TimeSpan.FromDays(30) - TimeSpan.FromSeconds(1));
        await abandoned.Client.Get(abandoned.Draft).Is(200);
        Assert.Single(FilesOf(abandoned));
        platform.Time.Advance(TimeSpan.FromSeconds(1));
        await abandoned.Client.Get(abandoned.Draft).Is(410, "draft_expired");

        await Wait.For(
            () => platform.Count($"entities WHERE id = '{abandoned.DraftId}' AND state ->> 'email' = ''"),
            count => count == 1
        );
        Assert.Empty(FilesOf(abandoned));
        Assert.Single(FilesOf(submitted));
        Assert.DoesNotContain("Vanishing", await platform.StoredText());
        await abandoned.Client.Get(abandoned.Draft).Is(410, "draft_expired");
        Assert.Equal(
            "draft_expired",
            (await (await Stranger.Operator()).Get($"events?subjectId={abandoned.DraftId}"))["items.0.type"]
        );
    }

    [Fact]
    public async Task A_submitted_application_outlives_its_links_and_a_new_one_opens_it()
    {
        var application = await Stranger.Complete().Submitted();
        await platform.Settle();

        platform.Time.Advance(TimeSpan.FromDays(31));

        await application.Client.Get(application.Case).Is(410, "link_expired");
        await Stranger.Post("onboarding/links", new { email = application.Email }).Is(202);
        await Stranger
            .Holding((await platform.Mail.Next(application.Email, "Your link")).Token())
            .Get(application.Case)
            .Is(200);
    }
}
