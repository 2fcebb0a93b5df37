using System.Text.RegularExpressions;
using ActorPlatform.Api.Http;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace ActorPlatform.Tests.Http;

public sealed class RouteWalkTests(Platform platform) : IClassFixture<Platform>
{
    /// <summary>Opening a route to strangers means adding it here.</summary>
    private static readonly string[] Public =
    [
        "GET onboarding/flows",
        "GET onboarding/issuing-banks",
        "POST agreements/verify",
        "POST auth/change-password",
        "POST auth/forgot-password",
        "POST auth/login",
        "POST auth/password/rating",
        "POST auth/refresh",
        "POST auth/register",
        "POST auth/resend-code",
        "POST auth/reset-password",
        "POST auth/two-factor/reset/cancel",
        "POST auth/two-factor/verify",
        "POST auth/verify-email",
        "POST invitations/accept",
        "POST invitations/ask-again",
        "POST invitations/decline",
        "POST invitations/open",
        "POST onboarding/links",
        "POST onboarding/sessions",
    ];

    [Fact]
    public async Task Every_route_in_the_OpenAPI_document_is_shut_to_a_stranger_and_to_another_tenant()
    {
        var stranger = platform.Stranger;
        var (applied, victim) = (
            await stranger.NewTenant(name: "Victim Ltd"),
            await platform.Enterprise("Victim Trading")
        );
        var (tenant, applicant, rival) = (
            await stranger.NewTenant(),
            await stranger.Start(),
            await platform.Enterprise()
        );
        var key = stranger.As(
            (await rival.Client.Post($"{rival.Org}/api-keys", new { name = "Rival" }).Is(201))["key"]
        );
        var banker = await stranger.NewUser($"admin/banks/{tenant.Application.BankId}/users");
        var rivalBank = await platform.SetUpBank();
        var cooperative = await platform.SetUpBank(name: "Victim Co-operative Bank");
        var market = await Market.On(platform);
        var (trade, rivalBuyer) = (await market.Dealings("Victim Retail"), await market.Buyer());
        await platform.Settle();
        var ids = new Dictionary<string, string>
        {
            ["orgId"] = victim.TenantId,
            ["userId"] = victim.UserId,
            ["draftId"] = applied.Application.DraftId,
            ["caseId"] = applied.Application.CaseId,
            ["bankId"] = applied.Application.BankId,
            ["documentId"] = (await applied.Application.Client.Get(applied.Application.Draft))[
                "documents.2.documentId"
            ],
            ["invitationId"] = (await victim.Invite()).Id,
            ["keyId"] = (await victim.Client.Post($"{victim.Org}/api-keys", new { name = "Victim" }).Is(201))["keyId"],
            ["workspaceId"] = (await victim.Client.Post($"{victim.Org}/workspaces", new { name = "Victim" }).Is(201))[
                "workspaceId"
            ],
            ["domain"] = (await victim.Client.Post($"{victim.Org}/domains", new { domain = "victim.example" }).Is(201))[
                "domain"
            ],
            ["importId"] = (await victim.Client.Post($"{victim.Org}/users/import", "email,name").Is(200))["importId"],
            ["requirementId"] = (await cooperative.Client.Get(cooperative.Requirements()))["items.0.requirementId"],
            ["relationshipId"] = trade.RelationshipId,
            ["invoiceId"] = trade.InvoiceId,
            ["agreementId"] = trade.AgreementId,
            ["messageTemplateId"] = trade.MessageTemplateId,
            ["templateId"] = (await market.Staff.Get("admin/agreement-templates"))["items.0.templateId"],
            ["webhookId"] = (
                await victim
                    .Client.Post(
                        $"{victim.Org}/webhooks",
                        new { url = "https://victim.example", eventTypes = new[] { "tenant_closed" } }
                    )
                    .Is(201)
            )["webhookId"],
            ["deliveryId"] = Ids.New("dlv"),
            ["code"] = "MD-CAP-001",
            ["quota"] = "validations",
            ["mailId"] = (await (await stranger.Operator()).Get("admin/mail"))["items.0.mailId"],
        };
        var routes = (await ApiRoute.All(platform)).OrderBy(route => route.Path == "auth/logout").ToList();
        await platform.Settle();
        var victimEvents = $"events WHERE subject_id IN ('{string.Join("', '", ids.Values)}')";
        var before = await platform.Count(victimEvents);

        Assert.Subset(routes.Select(route => $"{route.Method} {route.Path}").ToHashSet(), Public.ToHashSet());
        foreach (var route in routes.Where(route => !Public.Contains($"{route.Method} {route.Path}")))
        {
            var (method, path, _) = route;
            var owner =
                Regex.IsMatch(path, "/(setup|structure|compliance)") ? cooperative
                : path.Contains("/bank-account") ? trade.Pair.Supplier
                : Regex.IsMatch(path, "/(relationships|suppliers|message-|agreements|facility|invoices)")
                    ? trade.Pair.Buyer
                : victim;
            var orgId = owner.TenantId;
            Task<Reply> Call(Client client) => route.Call(client, name => name == "orgId" ? orgId : ids[name]);

            await Call(stranger).Is(401);
            foreach (
                var outsider in new[]
                {
                    key,
                    tenant.Client,
                    rival.Client,
                    rivalBank.Client,
                    rivalBuyer.Client,
                    banker.Client,
                    applicant.Client,
                }
            )
            {
                var reply = await Call(outsider);
                var mustRefuse = path.Contains('{') || path.StartsWith("admin", StringComparison.Ordinal);
                Assert.True(
                    mustRefuse ? reply.Status is 401 or 403 or 404 : reply.Status < 500,
                    $"{method} {path} gave {reply.Status}."
                );
                Assert.True(
                    reply.Status != 401 || outsider == applicant.Client,
                    $"{method} {path} took a signed-in user for a stranger."
                );
                Assert.All(
                    [.. ids.Values.Except(["validations", "MD-CAP-001"]), "Victim", victim.Email],
                    (string secret) => Assert.DoesNotContain(secret, reply.Text)
                );
            }

            // Nor is another tenant's thing found under one's own organisation.
            if (
                path.StartsWith("orgs/{orgId}/", StringComparison.Ordinal)
                && Regex.IsMatch(path, @"/\{(?!orgId)\w+Id\}")
            )
            {
                var other =
                    owner == victim ? rival
                    : owner == cooperative ? rivalBank
                    : rivalBuyer;
                orgId = other.TenantId;
                await Call(other.Client).Is(404);
            }
        }

        Assert.Equal(before, await platform.Count(victimEvents));
    }

    [Fact]
    public async Task Every_endpoint_names_its_audience_and_every_API_route_is_documented()
    {
        var endpoints = platform
            .Services.GetRequiredService<EndpointDataSource>()
            .Endpoints.OfType<RouteEndpoint>()
            .ToList();
        var documented = (await platform.Stranger.Get("/openapi/v1.json"))
            .Json["paths"]
            .AsObject()
            .Sum(path => path.Value.AsObject().Count);

        Assert.All(endpoints, endpoint =>
            Assert.True(
                endpoint.Metadata.AudienceOf() is not null
                    || endpoint.Metadata.GetMetadata<IAllowAnonymous>() is not null,
                endpoint.DisplayName
            )
        );
        Assert.Equal(
            documented,
            endpoints.Count(endpoint => endpoint.RoutePattern.RawText.StartsWith("/api/", StringComparison.Ordinal))
        );
    }

    [Fact]
    public async Task The_Orleans_dashboard_is_for_administrators_and_shows_no_state()
    {
        var (admin, reviewer, tenant) = (
            await platform.Stranger.Operator(),
            await platform.Stranger.NewUser(),
            await platform.Stranger.NewTenant()
        );

        foreach (var path in new[] { "/ops/", "/ops/index.min.js", "/ops/DashboardCounters", "/ops/Reminders" })
        {
            await platform.Stranger.Get(path).Is(401);
            await platform.Stranger.With("Accept", "text/html").Get(path).Is(302);
            await reviewer.Client.Get(path).Is(403);
            await tenant.Client.Get(path).Is(403);
            await admin.Get(path).Is(200);
        }

        Assert.Contains("sweep", (await admin.Get("/ops/Reminders")).Text);
        foreach (
            var (type, id) in new[]
            {
                ("Tenancy.Users.User", tenant.UserId),
                ("Tenancy.Tenants.Tenant", tenant.TenantId),
                ("Onboarding.Kyc.Case", tenant.Application.CaseId),
            }
        )
        {
            var state = await admin
                .Get($"/ops/GrainState?grainType=ActorPlatform.Grains.{type}Grain&grainId={id}")
                .Is(200);
            Assert.Equal("{}", state.Json.ToString().Trim());
        }
    }

    [Fact]
    public async Task Health_checks_and_the_API_reference_are_served_from_this_host()
    {
        await platform.Stranger.Get("/health/live").Is(200);
        await platform.Stranger.Get("/health/ready").Is(200);

        var page = await platform.Stranger.Get("/docs/").Is(200);
        var scripts = Regex.Matches(page.Text, "src=\"([^\"]+)\"").Select(match => match.Groups[1].Value).ToList();
        Assert.NotEmpty(scripts);
        await Task.WhenAll(scripts.Select(script => platform.Stranger.Get($"/docs/{script}").Is(200)));
    }
}
