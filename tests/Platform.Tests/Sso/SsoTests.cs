using System.Net;
using System.Text.RegularExpressions;
using ActorPlatform.Silo.Outbound;

namespace ActorPlatform.Tests.Sso;

public sealed class SsoTests(LoopbackTargetsPlatform platform) : IClassFixture<LoopbackTargetsPlatform>, IAsyncLifetime
{
    private IdentityProvider Provider { get; } = new();

    public Task InitializeAsync() => Provider.Start();

    public async Task DisposeAsync() => await Provider.DisposeAsync();

    [Fact]
    public async Task A_person_is_created_once_and_still_signs_in_after_the_provider_changes_its_key()
    {
        var (admin, domain) = await Connected();

        var first = await SignIn(domain, ("1", $"Noor@{domain}", true));
        await Provider.Start();
        var second = await SignIn(domain, ("1", $"noor@{domain}", null));

        Assert.Equal(
            (admin.TenantId, "Noor Haddad", "EMPLOYEE"),
            (first["scope.tenantId"], first["fullName"], first["roles.0"])
        );
        Assert.Equal(first["userId"], second["userId"]);
        Assert.Single(await admin.Events("user_created"), first["userId"]);
        Assert.DoesNotContain(
            IdentityProvider.Secret,
            await platform.StoredText() + (await admin.Client.Get($"{admin.Org}/sso")).Text
        );
        Assert.Null(await SignIn(domain, ("2", $"noor@{domain}", true)));
        await admin.Client.Patch($"{admin.Org}/users/{first["userId"]}", new { status = "DISABLED" }).Is(200);
        Assert.Null(await SignIn(domain, ("1", $"noor@{domain}", true)));
        await admin.Client.Patch($"{admin.Org}/users/{first["userId"]}", new { status = "ACTIVE" }).Is(200);
        Assert.NotNull(await SignIn(domain, ("2", $"noor@{domain}", true)));
    }

    [Fact]
    public async Task A_provider_vouches_only_for_verified_addresses_of_its_own_tenant()
    {
        var (admin, domain) = await Connected();
        var other = await platform.Register();
        var guest = await platform.Join(await other.Invite($"guest@{domain}"));
        var unproved = (
            await admin.Client.Post($"{admin.Org}/domains", new { domain = Organisations.NewDomain() }).Is(201)
        )["domain"];

        Assert.Null(await SignIn(domain, ("1", $"noor@{domain}", false)));
        Assert.Null(await SignIn(domain, ("2", other.Email, true)));
        Assert.Null(await SignIn(domain, ("3", guest.Email, true)));
        Assert.Null(await SignIn(domain, ("4", $"noor@{unproved}", true)));
        Assert.Null(
            await SignIn(domain, ("5", $"noor@{domain}", true), back => back.Replace(admin.TenantId, other.TenantId))
        );
        Assert.Null(await SignIn(domain, ("5", $"noor@{domain}", true), back => back.Replace("state=", "state=x")));
        Assert.Single(await admin.Events("user_created"));
    }

    [Fact]
    public async Task Without_automatic_accounts_only_the_invited_get_in()
    {
        var (admin, domain) = await Connected(createUsers: false);
        var invite = await admin.Invite($"noor@{domain}", "ORG_ADMIN");

        Assert.Null(await SignIn(domain, ("1", $"someone@{domain}", true)));
        var me = await SignIn(domain, ("2", invite.Email, true));

        Assert.Equal((invite.UserId, "ORG_ADMIN"), (me["userId"], me["roles.0"]));
    }

    [Fact]
    public async Task A_provider_at_a_private_address_is_refused_unless_that_is_allowed()
    {
        using var guarded = OutboundGuard.Client(allowPrivate: false, Wait.Limit);

        var fault = await Assert.ThrowsAsync<HttpRequestException>(() => guarded.GetAsync(Provider.Issuer));

        Assert.IsType<OutboundGuard.PrivateTargetException>(fault.InnerException);
    }

    [Theory]
    [InlineData("8.8.8.8 172.32.0.1 2606:4700::1111 ::ffff:8.8.8.8", true)]
    [InlineData("0.0.0.0 10.1.2.3 127.0.0.2 169.254.1.1 172.31.0.1 192.168.1.1 100.64.0.1 224.0.0.1", false)]
    [InlineData(":: ::1 fe80::1 fd00::1 ::ffff:10.0.0.1 64:ff9b::a00:1 2002:a00:1::", false)]
    public void The_guard_tells_public_addresses_from_private_ones(string addresses, bool expected) =>
        Assert.All(addresses.Split(' '), address =>
            Assert.Equal(expected, OutboundGuard.IsPublic(IPAddress.Parse(address)))
        );

    private async Task<(Account Admin, string Domain)> Connected(bool createUsers = true)
    {
        var admin = await platform.Register();
        await admin
            .Client.Put($"{admin.Org}/sso", new { issuer = $"{Provider.Issuer}elsewhere", clientId = "platform" })
            .Is(400, "sso_provider_failed");
        await admin
            .Client.Put(
                $"{admin.Org}/sso",
                new
                {
                    issuer = Provider.Issuer,
                    clientId = "platform",
                    clientSecret = IdentityProvider.Secret,
                    createUsers,
                }
            )
            .Is(200);
        return (admin, await platform.ProvedDomain(admin));
    }

    /// <summary>Goes to the provider and back as a browser would. Gives the signed-in user, or null.</summary>
    private async Task<Reply> SignIn(string domain, (string, string, bool?) person, Func<string, string> alter = null)
    {
        Provider.Person = person;
        var cookies = new CookieContainer();
        using var http = new HttpClient(
            new SocketsHttpHandler { AllowAutoRedirect = false, CookieContainer = cookies }
        );
        var browser = platform.Stranger with { Http = http };
        var token = Regex
            .Match(
                (await browser.Get("/sign-in/sso")).Text,
                "__RequestVerificationToken\" type=\"hidden\" value=\"([^\"]+)"
            )
            .Groups[1]
            .Value;
        var leaving = await browser
            .With("RequestVerificationToken", token)
            .Post("/sign-in/sso", new FormUrlEncodedContent([new("email", $"anyone@{domain}")]))
            .Is(200);
        var atProvider = await new Client(new(Provider.Issuer))
            .Get(new Uri(leaving.Header("Refresh")["0; url=".Length..]).PathAndQuery)
            .Is(302);
        var back = atProvider.Response.Headers.Location.PathAndQuery;

        Assert.InRange((await browser.Get(alter?.Invoke(back) ?? back)).Status, 200, 499);
        return cookies.GetAllCookies()["session"] is { } session
            ? await platform.Stranger.As(session.Value).Get("auth/me").Is(200)
            : null;
    }
}
