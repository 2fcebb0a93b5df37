namespace ActorPlatform.Grains.Runtime.Common;

public sealed record Lifetimes(TimeSpan Draft, TimeSpan Invitation, TimeSpan Otp);

public sealed record SignInPolicy(bool StaffNeedTwoFactor, bool LimitAddresses);

/// <summary>How often due entities are woken, and whether mail is to stay in the queue.</summary>
public sealed record BackgroundPolicy(TimeSpan SweepInterval, bool HoldMail);

public interface IPublicUrl
{
    /// <summary>The base of links, without a closing slash.</summary>
    string Value { get; }
}
