namespace ActorPlatform.Users;

public enum UserStatus
{
    Active,
    Disabled,
}

public sealed record UserFilter(string? Q = null, string? Status = null, string? Role = null);

public sealed record NewUser(string Email, string FullName, IReadOnlyList<string>? Roles = null);

/// <summary>The temporary password is shown once. The user is also mailed a link to set their own.</summary>
public sealed record NewAccount(string UserId, string Username, string TemporaryPassword);

public sealed record UserChange(IReadOnlyList<string>? Roles = null, UserStatus? Status = null);

public sealed record UserView(
    string UserId,
    string Email,
    string FullName,
    IReadOnlyList<string> Roles,
    UserStatus Status
)
{
    public required bool TwoFactorEnabled { get; init; }

    public DateTime? LastSignInAt { get; init; }
}
