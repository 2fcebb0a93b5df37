namespace ActorPlatform.Grains.Common;

public sealed record Lifetimes(TimeSpan Draft, TimeSpan Otp);

public sealed record SignInPolicy(bool StaffNeedTwoFactor);

/// <summary>How often due entities are woken, and whether mail is to stay in the queue.</summary>
public sealed record BackgroundPolicy(TimeSpan SweepInterval, bool HoldMail);
