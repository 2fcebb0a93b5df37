namespace ActorPlatform.Grains.Runtime.Storage;

/// <summary>The stream whose queue is the outbox table.</summary>
public static class Outbox
{
    public const string Provider = "outbox";
    public const string Namespace = "events";

    /// <summary>Stored rows carry their partition, so lowering this needs a migration.</summary>
    public const int Partitions = 4;

    public static int PartitionOf(AuditEvent stored) => stored.SubjectId[^1] % Partitions;

    public static StreamId Stream(int partition) => StreamId.Create(Namespace, $"{Kinds.Notifier}_{partition}");
}
