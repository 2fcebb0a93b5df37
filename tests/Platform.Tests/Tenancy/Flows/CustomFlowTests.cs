namespace ActorPlatform.Tests.Tenancy.Flows;

/// <summary>A platform with the documented example flow in its flows directory.</summary>
public class MerchantPlatform : Platform
{
    public string FlowFile => Path.Combine(Scratch.Path, "flows", "merchant.json");

    protected override void Configure(Dictionary<string, string> settings)
    {
        settings["Flows:Directory"] = Directory.CreateDirectory(Path.GetDirectoryName(FlowFile)).FullName;
        File.Copy(Files.Example("flows/merchant.json"), FlowFile);
    }
}

public sealed class CustomFlowTests(MerchantPlatform platform) : IClassFixture<MerchantPlatform>
{
    private Client Stranger => platform.Stranger;

    [Fact]
    public async Task A_flow_file_alone_gives_an_application_a_review_by_four_eyes_and_a_tenant()
    {
        var (first, second, application) = (
            await Stranger.NewUser(),
            await Stranger.NewUser(),
            await Submit(await Stranger.Start(flow: "merchant"))
        );

        await first.Client.Decide(application, "APPROVE").Is(409, "documents_not_verified");
        Assert.Equal("READY_FOR_DECISION", (await Verify(first.Client, application))["status"]);
        var proposed = await first.Client.Decide(application, "APPROVE").Is(200);
        Assert.Equal(("READY_FOR_DECISION", "APPROVE"), (proposed["status"], proposed["pendingDecision"]));
        await first.Client.Decide(application, "APPROVE").Is(409, "second_reviewer_required");
        await first.Client.Post($"{application.Review}/provision").Is(409);
        await platform.Mail.Next(second.Email, "needs a second reviewer");

        var tenant = await second.Client.Provision(application);

        Assert.Equal("MERCHANT", (await Stranger.Login(application.Email, tenant["temporaryPassword"]))["userType"]);
        Assert.Equal("Retail", (await second.Client.Get($"orgs/{tenant["tenantId"]}"))["organization.sector"]);
    }

    [Fact]
    public async Task Changed_evidence_cancels_a_pending_decision_and_a_stale_reviewer_is_told()
    {
        var (first, second, application) = (
            await Stranger.NewUser(),
            await Stranger.NewUser(),
            await Submit(await Stranger.Start(flow: "merchant"))
        );
        await Verify(first.Client, application);
        await first.Client.Decide(application, "APPROVE").Is(200);
        var stale = second.Client.With("If-Match", (await second.Client.Get(application.Review)).Header("ETag"));

        await second.Client.Decide(application, "CLARIFY", "Is it current?").Is(200);
        await application.Upload("trading_licence", Files.Png()).Is(201);
        await application.Client.Post($"{application.Case}/clarification", new { message = "Renewed." }).Is(200);

        await stale.Decide(application, "REJECT", "Old.").Is(412);
        await second.Client.Decide(application, "APPROVE").Is(409, "documents_not_verified");
        await Verify(second.Client, application);
        Assert.Equal("READY_FOR_DECISION", (await second.Client.Decide(application, "APPROVE").Is(200))["status"]);
    }

    [Fact]
    public async Task Each_type_of_field_is_checked()
    {
        var application = await Stranger.Start(flow: "merchant");
        var form = new
        {
            legalName = "A",
            sector = "Mining",
            categoryCode = "54111",
            tradingSince = "01/02/2024",
            monthlyVolume = "1,250",
            activity = "Two\nlines",
        };

        var reply = await application.Client.Put($"{application.Draft}/organization", form).Is(400);

        Assert.Equal(
            ["categoryCode", "contact.email", "contact.fullName", "monthlyVolume", "sector", "tradingSince"],
            reply.ErrorFields
        );
    }

    [Fact]
    public async Task An_application_keeps_the_rules_that_it_began_with_and_a_closed_way_in_is_refused()
    {
        var (begun, original) = (
            await Stranger.Start(flow: "merchant"),
            await File.ReadAllTextAsync(platform.FlowFile)
        );
        await File.WriteAllTextAsync(
            platform.FlowFile,
            original
                .Replace("APPLICATION", "INVITATION")
                .Replace("trading_licence", "permit")
                .Replace("\"fourEyes\": true", "\"fourEyes\": false")
        );
        await platform.Restart();
        await File.WriteAllTextAsync(platform.FlowFile, original);

        var refused = await Stranger.Post(
            "onboarding/sessions",
            new
            {
                email = Journey.NewEmail(),
                consentAccepted = true,
                flow = "merchant",
            }
        );
        var (staff, application) = (await Stranger.Operator(), await Submit(begun));
        var proposed = await staff.Decide(application, "REJECT", "No.");
        await platform.Restart();

        Assert.Equal("Choose one of: affiliate.", refused["errors.flow.0"]);
        Assert.Equal(("UNDER_REVIEW", "REJECT"), (proposed["status"], proposed["pendingDecision"]));
    }

    public static async Task<Application> Submit(Application application)
    {
        var contact = new { fullName = "Mei Tan", email = application.Email };
        var form = new
        {
            legalName = "Corner Shop",
            sector = "retail",
            categoryCode = "5411",
            tradingSince = "2020-02-29",
            contact,
        };
        await application.Client.Put($"{application.Draft}/organization", form).Is(200);
        await application.Upload("trading_licence", Files.Pdf).Is(201);
        var submitted = await application
            .Client.Post($"{application.Draft}/submit", new { declarations = new { termsAccepted = true } })
            .Is(200);
        return application with { CaseId = submitted["caseId"] };
    }

    private static async Task<Reply> Verify(Client reviewer, Application application) =>
        await reviewer
            .Post(
                $"{application.Review}/documents/"
                    + $"{(await reviewer.Get(application.Review))["documents.0.documentId"]}/review",
                new { status = "VERIFIED" }
            )
            .Is(200);
}
