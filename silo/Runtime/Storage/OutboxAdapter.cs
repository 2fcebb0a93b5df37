using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Orleans.Configuration;
using Orleans.Providers.Streams.Common;
using Orleans.Streams;

namespace ActorPlatform.Silo.Runtime.Storage;

/// <summary>
/// Presents the outbox table to Orleans as the queues of a persistent stream, one for each partition.
/// </summary>
public sealed class OutboxAdapter(Database database, ILoggerFactory logs) : IQueueAdapterFactory, IQueueAdapter
{
    private readonly HashRingBasedStreamQueueMapper mapper = new(
        new() { TotalQueueCount = Outbox.Partitions },
        Outbox.Provider
    );
    private readonly SimpleQueueAdapterCache cache = new(
        new SimpleQueueCacheOptions { CacheSize = 64 },
        Outbox.Provider,
        logs
    );

    public string Name => Outbox.Provider;

    public bool IsRewindable => false;

    public StreamProviderDirection Direction => StreamProviderDirection.ReadOnly;

    public static IQueueAdapterFactory Create(IServiceProvider services, string name) =>
        ActivatorUtilities.CreateInstance<OutboxAdapter>(services);

    public Task<IQueueAdapter> CreateAdapter() => Task.FromResult<IQueueAdapter>(this);

    public IQueueAdapterCache GetQueueAdapterCache() => cache;

    public IStreamQueueMapper GetStreamQueueMapper() => mapper;

    public Task<IStreamFailureHandler> GetDeliveryFailureHandler(QueueId queueId) =>
        Task.FromResult<IStreamFailureHandler>(new NoOpStreamDeliveryFailureHandler(faultOnError: false));

    public IQueueAdapterReceiver CreateReceiver(QueueId queueId) =>
        new OutboxReceiver(database, (int)queueId.GetNumericId());

    public Task QueueMessageBatchAsync<T>(
        StreamId streamId,
        IEnumerable<T> events,
        StreamSequenceToken? token,
        Dictionary<string, object>? requestContext
    ) => throw new NotSupportedException("Events enter the outbox only with the commit that raises them.");
}
