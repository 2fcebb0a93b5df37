using ActorPlatform.Grains.Tenancy.SignIn;
using ActorPlatform.Grains.Tenancy.Users;

namespace ActorPlatform.Grains.Tenancy.Sso;

/// <summary>Which person at which provider may open an account.</summary>
public static class SsoLinkRules
{
    public static readonly Refusal OtherProvider = new(
        RefusalKind.NotAllowed,
        "sso_relink_required",
        "This account is linked to another provider. Start single sign-on again."
    );

    private static readonly Refusal OtherPerson = new(
        RefusalKind.NotAllowed,
        "sso_refused",
        "This address's account belongs to another person at your provider. "
            + "If it is yours, ask your administrator to disable it and enable it again."
    );

    /// <summary>
    /// An address that the provider has since given to someone else must not open its former owner's account. Nor may
    /// a new provider, which an administrator can name at will.
    /// </summary>
    public static Result<Change<User>> Link(User user, SsoLink link, DateTime now) =>
        user.Sso switch
        {
            { } old when !old.IsAtProviderOf(link) => OtherProvider,
            null or { Subject: null } => LinkTo(user, link, now),
            { Subject: var subject } when subject != link.Subject => OtherPerson,
            _ => MailboxRules.ConfirmFromOutside(user with { Sso = link }, now),
        };

    /// <summary>
    /// For a link that the account's mailbox has agreed to. Once it is made, the same code does no more.
    /// </summary>
    public static Result<Change<User>> Relink(User user, SsoLink link, DateTime now)
    {
        if (user.Sso is null || user.Sso.IsAtProviderOf(link))
        {
            return LoginThrottle.WrongCode;
        }

        // Whoever ran the old provider may hold a session, or be halfway through a sign-in.
        return LinkTo(user with { Sessions = [], PasswordVersion = user.PasswordVersion + 1 }, link, now);
    }

    private static Change<User> LinkTo(User user, SsoLink link, DateTime now) =>
        MailboxRules
            .ConfirmFromOutside(user with { Sso = link }, now)
            .Raise(new SsoLinked(Existing: user.LastSignInAt is not null));
}
