namespace ActorPlatform.Grains.Tenancy.SignIn;

public abstract record CodeEvent(CodePurpose Purpose, string RequestId, DateTime ExpiresAt) : DomainEvent;

[EventType(EventTypes.SignedIn)]
public sealed record SignedIn(string SessionId) : DomainEvent;

[EventType(EventTypes.SignedOut)]
public sealed record SignedOut(string SessionId) : DomainEvent;

[EventType(EventTypes.RefreshTokenReused)]
public sealed record RefreshTokenReused(string SessionId) : DomainEvent;

[EventType(EventTypes.SignInFailed)]
public sealed record SignInFailed : DomainEvent;

[EventType(EventTypes.AccountLocked)]
public sealed record AccountLocked(int Minutes, bool SecondFactor) : DomainEvent;

[EventType(EventTypes.PasswordResetRequested)]
public sealed record PasswordResetRequested(CodePurpose Purpose, string RequestId, DateTime ExpiresAt)
    : CodeEvent(Purpose, RequestId, ExpiresAt);

[EventType(EventTypes.CodeRequested)]
public sealed record CodeRequested(CodePurpose Purpose, string RequestId, DateTime ExpiresAt)
    : CodeEvent(Purpose, RequestId, ExpiresAt);

[EventType(EventTypes.CodeFailed)]
public sealed record CodeFailed(CodePurpose Purpose) : DomainEvent;
