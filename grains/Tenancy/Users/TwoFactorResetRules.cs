namespace ActorPlatform.Grains.Tenancy.Users;

/// <summary>Removing a lost second factor. The password stays, so a reset alone lets nobody in.</summary>
public static class TwoFactorResetRules
{
    /// <summary>What the token in the owner's mail is signed for.</summary>
    public const string CancelToken = "cancel-two-factor-reset";

    private static readonly TimeSpan Wait = TimeSpan.FromHours(24);

    private static readonly Refusal NotEnabled = Refusal.Conflict(
        "wrong_state",
        "This person does not use two-factor sign-in."
    );

    public static Result<Change<User>> Request(User user, bool wait, DateTime now) =>
        user.TwoFactor switch
        {
            not { Confirmed: true } => NotEnabled,
            _ when !wait => Reset(user),
            { ResetAt: not null } => Change.To(user),
            var factor => Change
                .To(user with { TwoFactor = factor with { ResetAt = now + Wait } })
                .Raise(new TwoFactorResetRequested(now + Wait)),
        };

    public static Change<User>? ApplyIfDue(User user, DateTime now) =>
        user.TwoFactor?.ResetAt <= now ? Reset(user) : null;

    public static Change<User> Cancel(User user) =>
        user.TwoFactor is { ResetAt: not null } factor
            ? Change.To(user with { TwoFactor = factor with { ResetAt = null } }).Raise(new TwoFactorResetCancelled())
            : Change.To(user);

    /// <summary>
    /// The lost phone may hold a session, and the failed attempts may have locked the address. The administrator who
    /// resets can also name the provider, so that must not become a way in.
    /// </summary>
    private static Change<User> Reset(User user) =>
        Change
            .To(
                user with
                {
                    TwoFactor = null,
                    Sso = user.Sso ?? SsoLink.Nowhere,
                    Sessions = [],
                    PasswordVersion = user.PasswordVersion + 1,
                }
            )
            .Raise(new TwoFactorWasReset());
}
