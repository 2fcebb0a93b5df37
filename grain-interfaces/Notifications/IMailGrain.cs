namespace ActorPlatform.Notifications;

public interface IMailGrain : IGrainWithStringKey
{
    /// <summary>Tries a waiting or failed mail again, now.</summary>
    Task<Result<MailView>> Retry(Caller caller);
}

public interface IMailQueueGrain : IGrainWithIntegerKey
{
    Task<Result<Page<MailView>>> List(Caller caller, string? status, Paging paging);
}

public enum MailStatus
{
    Queued,
    Sent,

    /// <summary>The mail server refused the recipient or the message for good.</summary>
    Failed,

    /// <summary>Its code or link was replaced, used or expired before it could be sent.</summary>
    Obsolete,
}

public sealed record MailView(string MailId, string To, string Template, MailStatus Status, DateTime CreatedAt)
{
    public required int Attempts { get; init; }

    public DateTime? NextAttemptAt { get; init; }

    public string? LastError { get; init; }
}
