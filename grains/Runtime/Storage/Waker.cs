namespace ActorPlatform.Grains.Runtime.Storage;

/// <summary>A kind of entity that has a sweeper, and the call that wakes one of them by its id.</summary>
public sealed record SweptKind(string Kind, Func<IGrainFactory, string, Task> Wake);

/// <summary>Wakes an entity of any kind, in the way that its module registered.</summary>
public sealed class Waker(IGrainFactory grains, IEnumerable<SweptKind> kinds)
{
    private readonly Dictionary<string, SweptKind> byKind = kinds.ToDictionary(swept => swept.Kind);

    public Task Wake(string id) =>
        byKind.TryGetValue(Ids.KindOf(id), out var swept) ? swept.Wake(grains, id) : grains.Wake(id);
}

public static class GrainsById
{
    /// <summary>For an interface that several kinds of grain implement. The id's prefix tells which kind.</summary>
    public static T OfId<T>(this IGrainFactory grains, string id)
        where T : IAddressable => grains.GetGrain<T>(GrainId.Create(Ids.KindOf(id), id));

    public static Task Wake(this IGrainFactory grains, string id) => grains.OfId<IWakeable>(id).Wake();
}
