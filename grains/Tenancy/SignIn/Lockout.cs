namespace ActorPlatform.Grains.Tenancy.SignIn;

/// <summary>Five failures lock for 3 minutes, the next five for 15, and each five after that for 60.</summary>
public sealed record Lockout(int Failures = 0, int Locks = 0, DateTime? Until = null)
{
    private static readonly int[] Minutes = [3, 15, 60];

    public Lockout Fail(DateTime now) =>
        Failures + 1 < LoginThrottle.FailuresToLock
            ? this with
            {
                Failures = Failures + 1,
            }
            : new(0, Locks + 1, now.AddMinutes(Minutes[Math.Min(Locks, Minutes.Length - 1)]));

    public Refusal? RefusalAt(DateTime now, Phrase message) =>
        Until > now ? new(RefusalKind.Locked, "account_locked", message) { RetryAfter = Until - now } : null;
}
