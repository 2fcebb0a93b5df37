namespace ActorPlatform.Sso;

/// <summary>
/// Single sign-on with OpenID Connect, through the provider of the tenant that has proved the address's domain.
/// </summary>
public interface ISsoGrain : IGrainWithIntegerKey
{
    Task<Result<SsoSettings>> View(Caller caller, string orgId);

    /// <summary>Checks that the provider answers, and stores it. Null turns single sign-on off.</summary>
    Task<Result<SsoSettings>> Configure(Caller caller, string orgId, SsoProvider? provider);

    Task<Result<SsoDeparture>> Begin(Caller caller, string email);

    Task<Result<SignInAnswer>> Finish(Caller caller, SsoArrival arrival);

    /// <summary>Moves an account to the organisation's new provider, with the code from its mailbox.</summary>
    Task<Result<SignInAnswer>> Relink(Caller caller, string relinkToken, string otp);
}

/// <summary>
/// The secret may be left out to keep the stored one, as long as the issuer and client stay the same.
/// </summary>
public sealed record SsoProvider(string Issuer, string ClientId, string? ClientSecret = null, bool CreateUsers = true);

public sealed record SsoSettings(bool Enabled, string RedirectUri, string? Issuer, string? ClientId, bool CreateUsers);

/// <summary>Where to send the browser, and what that browser must bring back.</summary>
public sealed record SsoDeparture(string Url, string Ticket);

public sealed record SsoArrival(string OrgId, string? Ticket, string? State, string? Code, string? Issuer);
