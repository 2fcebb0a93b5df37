namespace ActorPlatform.Grains.Storage;

/// <summary>
/// The first answer to a request with an idempotency key. It is encrypted, since it may hold a secret.
/// </summary>
public sealed record Receipt : Entity, IKind
{
    private static readonly Refusal InUse = Refusal.Conflict(
        "idempotency_key_in_use",
        "Another request has just used this Idempotency-Key."
    );

    public static string Kind => Kinds.Receipt;

    public required string Key { get; init; }

    public required byte[] Sealed { get; init; }

    public override DateTime? DueAt => CreatedAt.AddHours(24);

    public override IEnumerable<Claim> Claims => [new(ClaimName(Key), Id, InUse)];

    public static string ClaimName(string key) => $"idempotency:{key}";

    public static Receipt For(IdempotencyKey key, Identity? user, object answer, Keyring keys, DateTime now) =>
        new()
        {
            Id = Ids.New(Kind),
            CreatedAt = now,
            Key = key.Key,
            Sealed = keys.SealJson(
                new Replay(key.Fingerprint, Json.Write(answer)) { Permissions = user?.Permissions ?? [] },
                key.Key
            ),
        };

    public Replay Open(Keyring keys) => keys.OpenJson<Replay>(Sealed, Key);
}

[GrainType(Kinds.Receipt)]
public sealed class ReceiptGrain : ExpiringGrain<Receipt>;

[StatelessWorker]
[Reentrant]
public sealed class ReceiptsGrain(IQueries queries, Keyring keys, Clock clock) : Grain, IReceiptsGrain
{
    public async Task<Replay?> Find(string key)
    {
        if (
            await queries.OwnerOf(Receipt.ClaimName(key)) is not { } id
            || await queries.Find<Receipt>(id) is not { } receipt
        )
        {
            return null;
        }

        if (receipt.DueAt > clock.Now)
        {
            return receipt.Open(keys);
        }

        // The key is free again from this second, whether or not the sweeper has come by.
        await GrainFactory.Wake(id);
        return null;
    }
}
