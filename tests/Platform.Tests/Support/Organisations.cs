namespace ActorPlatform.Tests.Support;

public sealed record Invite(string Id, string UserId, string Email, string Path);

/// <summary>The steps to a registered organisation and its people, all over HTTP and mail.</summary>
public static class Organisations
{
    public const string CodeSubject = "code";
    public const string InvitationSubject = "invited";

    public static string NewDomain() => $"d{Guid.NewGuid():N}"[..13] + ".example";

    public static JsonObject Registration(string email, object answers = null, string name = "Acme Trading")
    {
        var body = System.Text.Json.JsonSerializer.SerializeToNode(answers ?? new { }).AsObject();
        body["flow"] ??= answers is null ? "employer" : "trade";
        (body["email"], body["password"]) = (email, Journey.Password);
        (body["fullName"], body["companyName"], body["termsAccepted"]) = ("Amaka Okoye", name, true);
        return body;
    }

    /// <summary>An employer, or with answers a trade company, whose founder is signed in.</summary>
    public static async Task<Account> Register(
        this Platform platform,
        object answers = null,
        string name = "Acme Trading",
        string email = null
    )
    {
        email ??= Journey.NewEmail();
        var ticket = await platform.Stranger.Post("auth/register", Registration(email, answers, name)).Is(202);
        var otp = (await platform.Mail.Next(email, CodeSubject)).Code();
        return platform.AccountOf(
            await platform
                .Stranger.Post("auth/verify-email", new { registrationId = ticket["registrationId"], otp })
                .Is(200)
        );
    }

    public static Task<Account> Enterprise(this Platform platform, string name = "Acme Trading") =>
        platform.Register(new { companyType = "BOTH", companySize = "MEDIUM" }, name);

    public static Task<Account> TradeBank(this Platform platform, string name = "Meridian Bank") =>
        platform.Register(new { companyType = "BANK", regulatorId = "FRN-204819" }, name);

    /// <summary>Has the platform's administrator vouch for a new domain of the organisation.</summary>
    public static async Task<string> ProvedDomain(this Platform platform, Account account, string domain = null) =>
        (
            await (await platform.Stranger.Operator())
                .Post($"{account.Org}/domains", new { domain = domain ?? NewDomain() })
                .Is(201)
        )["domain"];

    public static async Task<Invite> Invite(this Account admin, string email = null, string role = null)
    {
        email ??= Journey.NewEmail();
        var made = await admin
            .Client.Post($"{admin.Org}/invitations", new { email, roles = role is null ? null : new[] { role } })
            .Is(201);
        return new(
            made["invitationId"],
            made["userId"],
            email.ToLowerInvariant(),
            $"{admin.Org}/invitations/{made["invitationId"]}"
        );
    }

    public static async Task<string> TokenOf(this Platform platform, Invite invite) =>
        (await platform.Mail.Next(invite.Email, InvitationSubject)).Token();

    public static async Task<string> CopiedToken(this Account admin, Invite invite) =>
        (await admin.Client.Post($"{invite.Path}/link").Is(200))["link"].Split("token=")[1].Split('&')[0];

    public static Task<Reply> Accept(this Client client, string token) =>
        client.Post(
            "invitations/accept",
            new
            {
                token,
                password = Journey.Password,
                fullName = "Tomas Reyes",
            }
        );

    public static async Task<Account> Join(this Platform platform, Invite invite) =>
        platform.AccountOf(await platform.Stranger.Accept(await platform.TokenOf(invite)).Is(200));

    /// <summary>The same person with a new session, for after the clock has moved.</summary>
    public static Task<Account> Again(this Platform platform, Account account) =>
        platform.Stranger.SignIn(account.Email);

    public static async Task<string[]> Events(this Account admin, string type) =>
        (await admin.Client.Get($"events?type={type}&limit=100").Is(200)).Each("userId");

    public static Account AccountOf(this Platform platform, Reply signIn) =>
        new(
            platform.Stranger.As(signIn["accessToken"]),
            signIn["user.userId"],
            signIn["user.email"],
            signIn["user.scope.tenantId"],
            signIn
        );
}
