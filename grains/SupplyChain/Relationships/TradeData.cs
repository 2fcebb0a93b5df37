using ActorPlatform.Grains.SupplyChain.Agreements;
using ActorPlatform.Grains.Tenancy.Privacy;

namespace ActorPlatform.Grains.SupplyChain.Relationships;

/// <summary>A person's messages and signatures, and the invitations that buyers sent to their address.</summary>
public sealed class TradeData(IGrainFactory grains, IQueries queries, Keyring keys) : IPersonalDataSource
{
    public async Task<PersonalRecords> Find(DataSubject person)
    {
        var user = person.User;
        var signed = await queries.FindAll<Agreement>(
            person.Actions(EventTypes.SignatureAdded).Select(stored => stored.SubjectId)
        );
        var pairs = await queries
            .All<Relationship>(new(TenantScope.SharedWith(person.Tenant.Id), new(Paging.MaxLimit)))
            .SelectMany(page => page)
            .Where(pair => person.Addresses.Contains(pair.Email))
            .ToListAsync();
        List<KeptRecord> kept =
        [
            .. signed.Select(agreement => new KeptRecord(
                KeptKind.Agreement,
                agreement.Id,
                "A signature is part of its agreement."
            )),
            .. pairs.Select(pair => new KeptRecord(
                KeptKind.Relationship,
                pair.Id,
                "The buyer keeps the name and address that it invited."
            )),
        ];
        return new(kept)
        {
            Messages = [.. (await MessagesOf(person)).Select(message => message.View(new(user.Id, user.FullName)))],
            Signatures =
            [
                .. signed
                    .SelectMany(agreement => agreement.View(keys).Parties)
                    .Select(party => party.Signature)
                    .OfType<Signature>()
                    .Where(signature => signature.UserId == user.Id),
            ],
        };
    }

    public async Task<List<string>> Erase(DataSubject person, Caller caller)
    {
        await grains.EraseAll((await MessagesOf(person)).Select(message => message.Id), caller);
        return [];
    }

    private async Task<IReadOnlyList<Message>> MessagesOf(DataSubject person) =>
        await queries.FindAll<Message>(
            person
                .Actions(EventTypes.MessageSent)
                .Select(EventCodec.Read)
                .OfType<MessageSent>()
                .Select(sent => sent.MessageId)
        );
}
