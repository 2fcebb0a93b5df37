using OtpNet;

namespace ActorPlatform.Tests.Support;

public sealed record SecondFactor(string Secret, string[] Recovery)
{
    public string CodeAt(DateTimeOffset time) => new Totp(Base32Encoding.ToBytes(Secret)).ComputeTotp(time.UtcDateTime);
}

/// <summary>The steps by which people come to hold an account, and show that it is theirs.</summary>
public static class Accounts
{
    /// <summary>The organisation with a new API key in place of its administrator's token.</summary>
    public static async Task<Account> Key(this Account admin, object request = null)
    {
        var issued = await admin.Client.Post($"{admin.Org}/api-keys", request ?? new { name = "ERP" }).Is(201);
        return admin with { Client = admin.Client.As(issued["key"]), UserId = issued["keyId"] };
    }

    /// <summary>Whoever invites also accepts, with a copied link.</summary>
    public static async Task<Account> JoinByCopy(this Platform platform, Account inviter, Invite invite) =>
        platform.AccountOf(await platform.Stranger.Accept(await inviter.CopiedToken(invite)).Is(200));

    public static async Task ConfirmMailbox(this Platform platform, Account account)
    {
        var ticket = await account.Client.Post("auth/mailbox/code").Is(202);
        var otp = (await platform.Mail.Next(account.Email, "confirm your email")).Code();
        await account.Client.Post("auth/mailbox/confirm", new { requestId = ticket["requestId"], otp }).Is(200);
    }

    public static Task<Reply> ConfirmRoles(this Account admin, Account person) =>
        admin.Client.Post($"{person.Org}/users/{person.UserId}/confirm-roles");

    public static Task<Reply> Change(this Account admin, Account person, object change) =>
        admin.Client.Patch($"{person.Org}/users/{person.UserId}", change);

    public static async Task ResetPassword(
        this Platform platform,
        string email,
        string newPassword = Journey.OtherPassword
    )
    {
        await platform.Stranger.Post("auth/forgot-password", new { email }).Is(200);
        var token = (await platform.Mail.Next(email, "reset your password")).Token();
        await platform.Stranger.Post("auth/reset-password", new { token, newPassword }).Is(200);
    }

    public static async Task<SecondFactor> Enrol(this Platform platform, Account account)
    {
        var setup = await account
            .Client.Post("auth/two-factor/setup", new { currentPassword = Journey.Password })
            .Is(200);
        var factor = new SecondFactor(setup["secret"], []);
        var confirmed = await account
            .Client.Post("auth/two-factor/confirm", new { code = factor.CodeAt(platform.Time.GetUtcNow()) })
            .Is(200);
        return factor with { Recovery = [.. confirmed.Json["codes"].AsArray().GetValues<string>()] };
    }

    public static Task<Reply> Verify(this Client client, Reply challenge, string code) =>
        client.Post("auth/two-factor/verify", new { twoFactorToken = challenge["twoFactorToken"], code });
}
