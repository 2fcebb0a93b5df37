using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Storage;

namespace ActorPlatform.Silo.Storage;

/// <summary>
/// Commits through Orleans' ADO.NET provider, whose write query is our commit and whose payload is the envelope.
/// </summary>
public sealed class EntityStore(
    [FromKeyedServices(EntityStore.Provider)] IGrainStorage storage,
    Database database,
    Telemetry telemetry
) : IEntityStore
{
    public const string Provider = "entities";

    public Task<Versioned<T>> Read<T>(GrainId grain)
        where T : Entity, IKind =>
        Database.Reaching(async () =>
        {
            var row = new GrainState<T>();
            await storage.ReadStateAsync(T.Kind, grain, row);
            return row.RecordExists ? new Versioned<T>(row.State, row.ETag) : new(null, null);
        });

    public async Task<Written> Write(GrainId grain, string? version, Envelope envelope)
    {
        var (began, row) = (Stopwatch.GetTimestamp(), new GrainState<Envelope>(envelope) { ETag = version });
        var stored = await database.Writing(async () =>
        {
            await storage.WriteStateAsync(grain.Type.ToString()!, grain, row);
            return row.ETag!;
        });
        telemetry.CommitTime.Record(Stopwatch.GetElapsedTime(began).TotalSeconds);

        // A taken name is an everyday answer, not an error to log: the SQL gives its position as a negative version.
        var answer = int.Parse(stored, CultureInfo.InvariantCulture);
        return answer < 0 ? new(null, envelope.Claims[-answer - 1]) : new(stored, null);
    }

    public sealed class Serializer : IGrainStorageSerializer
    {
        public BinaryData Serialize<T>(T? input) => new(JsonSerializer.SerializeToUtf8Bytes(input, Json.Options));

        public T Deserialize<T>(BinaryData input) => JsonSerializer.Deserialize<T>(input, Json.Options)!;
    }
}
