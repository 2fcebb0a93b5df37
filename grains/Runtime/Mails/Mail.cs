namespace ActorPlatform.Grains.Runtime.Mails;

/// <summary>QUEUED → SENT, FAILED or OBSOLETE; an operator can queue a failed one again. It holds no secret.</summary>
public sealed record Mail : Entity, IKind
{
    private static readonly TimeSpan Kept = TimeSpan.FromDays(30);

    public static string Kind => Kinds.Mail;

    public required string To { get; init; }

    public required string Template { get; init; }

    public required IReadOnlyDictionary<string, string> Values { get; init; }

    public MailSecret? Secret { get; init; }

    public MailStatus Status { get; init; } = MailStatus.Queued;

    public int Attempts { get; init; }

    public DateTime? NextAttemptAt { get; init; }

    public DateTime? EndedAt { get; init; }

    public string? LastError { get; init; }

    /// <summary>A code goes ahead of other mail, since someone is waiting for it.</summary>
    public bool Urgent => Secret?.Kind is SecretKind.ResetCode or SecretKind.Code;

    public override DateTime? DueAt =>
        Status == MailStatus.Queued ? NextAttemptAt ?? (Urgent ? DateTime.UnixEpoch : CreatedAt) : EndedAt + Kept;

    public Change<Mail> After(MailOutcome outcome, DateTime now)
    {
        var tried = this with { Attempts = Attempts + 1, LastError = outcome.Error };
        return outcome switch
        {
            { Error: null } => tried.End(MailStatus.Sent, now).Raise(new MailSent(Template)),
            { Permanent: true } => tried.End(MailStatus.Failed, now).Raise(new MailFailed(Template)),
            _ => Change.To(tried with { NextAttemptAt = now.AddSeconds(Math.Min(300, 2 * Math.Pow(2, Attempts))) }),
        };
    }

    public Change<Mail> End(MailStatus status, DateTime now) =>
        Change.To(
            this with
            {
                Status = status,
                EndedAt = now,
                NextAttemptAt = null,
                Values = status == MailStatus.Failed ? Values : new Dictionary<string, string>(),
            }
        );

    public Result<Change<Mail>> Requeue(DateTime now) =>
        Status is MailStatus.Queued or MailStatus.Failed
            ? Change
                .To(this with { Status = MailStatus.Queued, NextAttemptAt = now, EndedAt = null })
                .Raise(new MailRetried())
            : Refusal.Conflict("wrong_state", "This mail has been sent, or is out of date.");

    public MailView View() =>
        new(Id, To, Template, Status, CreatedAt)
        {
            Attempts = Attempts,
            NextAttemptAt = NextAttemptAt,
            LastError = LastError,
        };
}

public enum SecretKind
{
    ApplicationLink,
    SetupLink,
    ResetCode,
    Code,
    Invitation,
    CancelResetLink,
}

/// <summary>The secret to mint when the mail is sent, and the event that asked for it.</summary>
public sealed record MailSecret(SecretKind Kind, string OwnerId, AuditEvent? Cause = null);

public interface IMailer
{
    /// <summary>Never throws for a fault of the mail server: that is an outcome.</summary>
    Task<MailOutcome> Send(Mail mail, IReadOnlyDictionary<string, string> secrets);
}

/// <summary>The error names the fault without the server's own words, which may repeat an address.</summary>
public sealed record MailOutcome(string? Error = null, bool Permanent = false);
