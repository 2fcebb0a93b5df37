namespace ActorPlatform.Silo.Runtime.Storage;

/// <summary>What the provider is asked to write. The version is null for an entity that is not stored yet.</summary>
public sealed record Commit(GrainId Grain, int? Version, Envelope Envelope)
{
    /// <summary>The first commit, carrying all that the others store.</summary>
    public static Commit Of(IReadOnlyList<Commit> all)
    {
        List<T> Each<T>(Func<Envelope, IEnumerable<T>> rows) => [.. all.SelectMany(commit => rows(commit.Envelope))];

        var others = all.Skip(1)
            .Select(commit => commit.Envelope.Entity! with { Version = commit.Version })
            .ToLookup(row => row.Version is null);
        return all[0] with
        {
            Envelope = all[0].Envelope with
            {
                Created = [.. Each(envelope => envelope.Created), .. others[true]],
                Updated = [.. Each(envelope => envelope.Updated), .. others[false]],
                Claims = Each(envelope => envelope.Claims),
                Releases = Each(envelope => envelope.Releases),
                Tags = Each(envelope => envelope.Tags),
                Untags = Each(envelope => envelope.Untags),
                Events = Each(envelope => envelope.Events),
                Handled = Each(envelope => envelope.Handled),
            },
        };
    }
}
