using System.Collections.Immutable;

namespace ActorPlatform.Grains.SignIn;

/// <summary>
/// The attempts made on one email address. It exists whether or not the address has an account, so that both lock and
/// answer alike, and it does not hold the address itself.
/// </summary>
public sealed record Guard : Entity, IKind
{
    public const int FailuresToLock = 5;
    public const int TriesPerCode = 3;

    public static readonly Refusal WrongPassword = new(
        RefusalKind.NotSignedIn,
        "invalid_credentials",
        "The email address or password is not right."
    );

    public static readonly Refusal WrongCode = new Refusal(
        RefusalKind.Invalid,
        "invalid_code",
        "That code is not right, or a newer one has replaced it."
    ).About("otp");

    private const int MaxRequesters = 250;

    private static readonly TimeSpan Memory = TimeSpan.FromHours(24);
    private static readonly int[] LockMinutes = [3, 15, 60];

    public static string Kind => Kinds.Guard;

    /// <summary>The password that the failures and the code are about; 0 when there is no account.</summary>
    public int PasswordVersion { get; init; }

    public DateTime LastAttemptAt { get; init; }

    public int Failures { get; init; }

    public int Locks { get; init; }

    public DateTime? LockedUntil { get; init; }

    public SendLog Sent { get; init; } = SendLog.Empty;

    public Code? Code { get; init; }

    public ImmutableList<Requester> Requesters { get; init; } = [];

    public override DateTime? DueAt => LastAttemptAt + Memory;

    public override IEnumerable<Claim> Claims => Code is null ? [] : [new(CodeClaim(Code.RequestId), Id, WrongCode)];

    public static string CodeClaim(string requestId) => $"code:{requestId}";

    /// <summary>
    /// A new password voids the lock and the code, so that setting it is the only commit a reset needs.
    /// </summary>
    public Guard At(int passwordVersion, DateTime now)
    {
        var current = passwordVersion == PasswordVersion && now < DueAt ? this : Unlocked() with { Code = null };
        return current with
        {
            PasswordVersion = passwordVersion,
            LastAttemptAt = now,
            Requesters = Requesters.RemoveAll(requester => requester.LastFailureAt + Memory <= now),
        };
    }

    public Guard Unlocked() => this with { Failures = 0, Locks = 0, LockedUntil = null };

    public Refusal? SignInLock(DateTime now) =>
        LockedUntil > now
            ? new(RefusalKind.Locked, "account_locked", "Too many failed sign-ins. Wait, or reset your password.")
            {
                RetryAfter = LockedUntil - now,
            }
            : null;

    public Change<Guard> FailSignIn(DateTime now)
    {
        if (Failures + 1 < FailuresToLock)
        {
            return Change.To(this with { Failures = Failures + 1 }).Raise(EventTypes.SignInFailed);
        }

        var minutes = LockMinutes[Math.Min(Locks, LockMinutes.Length - 1)];
        return Change
            .To(this with { Failures = 0, Locks = Locks + 1, LockedUntil = now.AddMinutes(minutes) })
            .Raise(EventTypes.SignInFailed)
            .Raise(EventTypes.AccountLocked, ("minutes", $"{minutes}"));
    }

    /// <summary>
    /// The day's lock binds whoever guessed, so that a stranger cannot shut the owner out of recovery.
    /// </summary>
    public Refusal? CodeLock(string requesterId, DateTime now) =>
        Requesters.Find(requester => requester.Id == requesterId) is { Failures: >= FailuresToLock } locked
            ? new(RefusalKind.Locked, "codes_locked", "Too many wrong codes. Use the link in the email instead.")
            {
                RetryAfter = locked.LastFailureAt + Memory - now,
            }
            : null;

    public Result<Change<Guard>> RequestCode(Code code, DateTime now) =>
        Sent.Add(now)
            .Map(sent =>
                Change
                    .To(this with { Sent = sent, Code = code })
                    .Raise(
                        EventTypes.PasswordResetRequested,
                        ("requestId", code.RequestId),
                        ("expiresAt", Stamp.Of(code.ExpiresAt))
                    )
            );

    public Result<Code> OpenCode(string requestId, DateTime now) =>
        Code switch
        {
            _ when Code?.RequestId != requestId => WrongCode,
            _ when Code.ExpiresAt <= now => new Refusal(
                RefusalKind.Expired,
                "code_expired",
                "This code has expired. Ask for a new one."
            ),
            { Tries: >= TriesPerCode } => new Refusal(
                RefusalKind.Expired,
                "code_used_up",
                "This code was tried too often. Use the link in the email, or ask for a new code."
            ),
            _ => Code,
        };

    public Change<Guard> FailCode(string requesterId, DateTime now)
    {
        var earlier = Requesters.Find(requester => requester.Id == requesterId)?.Failures ?? 0;
        var others = Requesters.Where(requester => requester.Id != requesterId).TakeLast(MaxRequesters - 1);
        return Change
            .To(
                this with
                {
                    Code = Code! with { Tries = Code.Tries + 1 },
                    Requesters = [.. others, new(requesterId, earlier + 1, now)],
                }
            )
            .Raise(EventTypes.ResetCodeFailed);
    }
}

/// <summary>A six-digit code. It is minted when its mail is sent, so a mail sent twice leaves two hashes.</summary>
public sealed record Code(string RequestId, DateTime ExpiresAt, string? UserId)
{
    public IReadOnlyList<string> Hashes { get; init; } = [];

    public int Tries { get; init; }
}

public sealed record Requester(string Id, int Failures, DateTime LastFailureAt);
