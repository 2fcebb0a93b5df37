namespace ActorPlatform.Grains.Runtime.Storage;

/// <summary>
/// The stored state of a grain. What a commit keeps beside it (claims, tags, due time) is derived from it, so that no
/// rule can forget to release a name or to set a due time.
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
    public virtual IEnumerable<UniqueName> UniqueNames => [];

    /// <summary>What lists can find it by; see <see cref="Tag"/>.</summary>
    public virtual IEnumerable<string> Tags => [];
}

/// <summary>The kind is at once the prefix of the ids, the grain type and the storage provider's state name.</summary>
public interface IKind
{
    static abstract string Kind { get; }
}

public sealed record UniqueName(string Name, string OwnerId, Refusal WhenTaken);
