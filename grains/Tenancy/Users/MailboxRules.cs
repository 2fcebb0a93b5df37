namespace ActorPlatform.Grains.Tenancy.Users;

public enum MailboxStatus
{
    /// <summary>The account was stored in format 1, which did not record it. It counts as confirmed.</summary>
    Unrecorded,

    /// <summary>Invited, or given a password by their organisation, which may still know it.</summary>
    Unconfirmed,

    /// <summary>
    /// Unconfirmed too, but with a password from the platform, or one that they brought from elsewhere.
    /// </summary>
    OwnPassword,

    /// <summary>Joined by a link that was passed on by hand, which anyone may have used.</summary>
    CopiedLink,
    Confirmed,
}

/// <summary>
/// An account belongs to the owner of its mailbox. Until they have shown up, somebody else may hold its password.
/// </summary>
public static class MailboxRules
{
    /// <summary>
    /// The owner comes by a reset or by single sign-on, so what was set before them ends. A second factor ends only
    /// after a copied link: otherwise the mailbox alone would be enough to get past it.
    /// </summary>
    public static Change<User> ConfirmFromOutside(User user, DateTime now)
    {
        var confirmed = user with { Mailbox = MailboxStatus.Confirmed, EmailProved = true };
        if (user.HasConfirmedMailbox && !user.JoinedByCopiedLink)
        {
            return Change.To(confirmed);
        }

        if (user.Mailbox == MailboxStatus.OwnPassword)
        {
            return Change.To(confirmed).Raise(new MailboxConfirmed());
        }

        var reclaimed = confirmed with
        {
            ReclaimedAt = now,
            PasswordHash = null,
            PasswordVersion = user.PasswordVersion + 1,
            MustChangePassword = false,
            PasswordExpiresAt = null,
            Links = [],
            Sessions = [],
            PendingEmails = [],
            TwoFactor = user.JoinedByCopiedLink ? null : user.TwoFactor,
        };
        var wasUsed = user.LastSignInAt is not null;
        return Change.To(reclaimed).Raise(new MailboxConfirmed(Reclaimed: wasUsed));
    }

    /// <summary>Whoever holds this session reads the mailbox, so its password is their own.</summary>
    public static Change<User> ConfirmInSession(User user, string sessionId) =>
        user.Mailbox == MailboxStatus.Confirmed
            ? Change.To(user)
            : Change
                .To(
                    user with
                    {
                        Mailbox = MailboxStatus.Confirmed,
                        EmailProved = true,
                        Sessions = user.Sessions.FindAll(session => session.Id == sessionId),
                    }
                )
                .Raise(new MailboxConfirmed());
}
