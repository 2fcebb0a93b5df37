namespace ActorPlatform.SignIn;

public enum SessionKind
{
    /// <summary>A short-lived access token, renewed with a refresh token.</summary>
    Api,

    /// <summary>One token, kept in a cookie for the life of the session.</summary>
    Browser,
}

public sealed record LoginRequest(string Password, string? Username = null, string? Email = null);

public sealed record TwoFactorLogin(string TwoFactorToken, string Code);

public sealed record RefreshRequest(string RefreshToken);

/// <summary>A session, or the step that must come before one. What does not apply is left out.</summary>
public sealed record SignInAnswer
{
    public string? AccessToken { get; init; }

    public string? RefreshToken { get; init; }

    public int? ExpiresIn { get; init; }

    public string? SessionId { get; init; }

    public Identity? User { get; init; }

    public bool? RequiresPasswordChange { get; init; }

    public bool? RequiresTwoFactor { get; init; }

    public string? TwoFactorToken { get; init; }

    /// <summary>After single sign-on at a new provider: it must come back with the code that was mailed.</summary>
    public string? RelinkToken { get; init; }

    public string? UserId { get; init; }

    public string? UserType { get; init; }

    public string? Message { get; init; }
}

public sealed record FirstPasswordRequest(string UserId, string TemporaryPassword, string NewPassword);

public sealed record PasswordChangeRequest(string CurrentPassword, string NewPassword);

public sealed record PasswordAnswer(string Status, DateTime UpdatedAt);

public sealed record ForgotPasswordRequest(string? Username = null, string? Email = null);

public sealed record ResetTicket(string ResetRequestId, string DeliveryChannel, DateTime ExpiresAt);

/// <summary>A request id with its mailed code, or the token of a mailed link.</summary>
public sealed record ResetProof(string? ResetRequestId = null, string? Otp = null, string? Token = null);

public sealed record ResetTarget(string Email);

public sealed record ResetPasswordRequest(
    string NewPassword,
    string? ResetRequestId = null,
    string? Otp = null,
    string? Token = null
);

public sealed record PasswordCandidate(string Password, string? Email = null);

/// <summary>A score from 0 to 4. A password is accepted exactly when it has no problem.</summary>
public sealed record PasswordRating(int Score, bool Acceptable, Phrase? Problem);

public sealed record PasswordConfirmation(string CurrentPassword);

public sealed record TwoFactorRemoval(string CurrentPassword, string Code);
