namespace ActorPlatform.Grains.Storage;

/// <summary>
/// The stored state of a grain. What a commit keeps beside it (claims, tags, due time) is derived from it, so that no
/// rule can forget to release a name or to set an alarm.
/// </summary>
public abstract record Entity
{
    public required string Id { get; init; }

    public required DateTime CreatedAt { get; init; }

    /// <summary>The tenant that it belongs to.</summary>
    public string? TenantId { get; init; }

    /// <summary>The hash of its latest event.</summary>
    public string? Trail { get; init; }

    /// <summary>When a sweeper is to wake it.</summary>
    public virtual DateTime? DueAt => null;

    /// <summary>The names that no other entity may hold.</summary>
    public virtual IEnumerable<Claim> Claims => [];

    /// <summary>What lists can find it by; see <see cref="Tag"/>.</summary>
    public virtual IEnumerable<string> Tags => [];
}

/// <summary>The kind is at once the prefix of the ids, the grain type and the storage provider's state name.</summary>
public interface IKind
{
    static abstract string Kind { get; }
}

public static class Kinds
{
    public const string Agreement = "agr";
    public const string ApiKey = "key";
    public const string Attempts = "try";
    public const string Case = "kyc";
    public const string Delivery = "dlv";
    public const string Draft = "drf";
    public const string Facility = "fac";
    public const string Guard = "grd";
    public const string Import = "imp";
    public const string Invitation = "inv";
    public const string Invoice = "ivc";
    public const string LedgerEntry = "led";
    public const string Mail = "eml";
    public const string Message = "msg";
    public const string Notice = "ntc";
    public const string Notifier = "ntf";
    public const string Receipt = "rcp";
    public const string Registration = "reg";
    public const string Registry = "rgy";
    public const string Relationship = "rel";
    public const string Requirement = "rqm";
    public const string Structure = "stc";
    public const string Template = "tpl";
    public const string Tenant = "org";
    public const string Usage = "use";
    public const string User = "usr";
    public const string Webhook = "whk";
    public const string WebhookBook = "whs";
    public const string Workspace = "wsp";
}

public sealed record Claim(string Name, string OwnerId, Refusal WhenTaken);
