namespace ActorPlatform.Users;

/// <summary>What signed-in users do to their own account.</summary>
public interface IUserGrain : IGrainWithStringKey
{
    Task<Result<Page<SessionView>>> ListSessions(Caller caller);

    Task<Result<LogoutAnswer>> Logout(Caller caller, LogoutRequest request);

    Task<Result<RecoveryCodes>> ConfirmTwoFactor(Caller caller, TwoFactorCode code);

    Task<Result<Done>> MarkNoticesRead(Caller caller);
}

public sealed record SessionView(
    string SessionId,
    string UserAgent,
    DateTime StartedAt,
    DateTime LastSeenAt,
    bool Current
);

/// <summary>Without a session id, the session that makes the request ends.</summary>
public sealed record LogoutRequest(string? UserId = null, string? SessionId = null);

public sealed record LogoutAnswer(string Status, DateTime TerminatedAt);

public sealed record TwoFactorSetup(string Secret, string OtpauthUri);

public sealed record TwoFactorCode(string Code);

public sealed record RecoveryCodes(IReadOnlyList<string> Codes);
