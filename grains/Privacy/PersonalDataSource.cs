using ActorPlatform.Grains.Agreements;
using ActorPlatform.Grains.Compliance;
using ActorPlatform.Grains.Kyc;
using ActorPlatform.Grains.Notifications;
using ActorPlatform.Grains.Relationships;
using ActorPlatform.Grains.Tenants;
using ActorPlatform.Grains.Users;

namespace ActorPlatform.Grains.Privacy;

/// <summary>Where a person shows, beyond their own account.</summary>
public sealed record PersonalDataSource(
    List<AuditEvent> Events,
    List<Notice> Notices,
    IReadOnlyList<Message> Messages,
    IReadOnlyList<Agreement> Signed,
    List<KeptRecord> Records
)
{
    public static string[] AddressesOf(User user) =>
        [
            .. user
                .PendingEmails.Select(pending => pending.Email)
                .Append(user.FormerEmail)
                .Append(user.Email)
                .OfType<string>()
                .Distinct(),
        ];

    public static async Task<PersonalDataSource> Of(User user, Tenant tenant, IQueries queries)
    {
        // Only their own organisation's copy of an event: another's may be one that they are not to see.
        var events = await queries.AllEvents(TenantScope.OwnedBy(tenant.Id), new() { UserId = user.Id });
        IEnumerable<AuditEvent> Own(string type) => events.Where(e => e.Type == type && e.ActorId == user.Id);
        var notices = await queries.ToList<Notice>(
            new(TenantScope.OwnedBy(tenant.Id), new(Paging.MaxLimit)) { Tag = Notice.ReaderTag(user.Id) }
        );
        var signed = await queries.FindAll<Agreement>(Own(EventTypes.SignatureAdded).Select(e => e.SubjectId));
        var cases = await queries.ToList<KycCase>(new(TenantScope.OwnedBy(tenant.Id), new(Paging.DefaultLimit)));
        var structure = await queries.Find<BankStructure>(Ids.Beside(tenant.Id, Kinds.Structure)!);
        var listed =
            structure is not null
            && Json.Write(structure.Lists).Contains(Json.Write(user.Email), StringComparison.OrdinalIgnoreCase);
        var pairs = await queries
            .All<Relationship>(new(TenantScope.SharedWith(tenant.Id), new(Paging.MaxLimit)))
            .SelectMany(page => page)
            .Where(pair => AddressesOf(user).Contains(pair.Email))
            .ToListAsync();
        List<KeptRecord> records =
        [
            .. cases
                .Where(kyc =>
                    user.Id == tenant.FounderId
                    || AddressesOf(user).Intersect([kyc.ApplicantEmail, kyc.Application.ContactEmail]).Any()
                )
                .Select(kyc => new KeptRecord(
                    KeptKind.KycCase,
                    kyc.Id,
                    "A KYC case, with its contact and documents, is kept for seven years from its decision.",
                    kyc.RetainUntil
                )),
            .. (tenant.Id == Ids.Platform ? await Handled(user, queries) : [])
                .Distinct()
                .Select(id => new KeptRecord(
                    KeptKind.KycCase,
                    id,
                    "A KYC case keeps the names of those who reviewed it."
                )),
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
            .. listed
                ?
                [
                    new KeptRecord(
                        KeptKind.StaffList,
                        structure!.Id,
                        "The bank's own lists name this person. Its administrator can change them."
                    ),
                ]
                : Array.Empty<KeptRecord>(),
        ];
        return new(
            events,
            notices,
            await queries.FindAll<Message>(
                Own(EventTypes.MessageSent).Select(EventCodec.Read).OfType<MessageSent>().Select(sent => sent.MessageId)
            ),
            signed,
            records
        );
    }

    private static async Task<IEnumerable<string>> Handled(User reviewer, IQueries queries) =>
        (await queries.AllEvents(TenantScope.Everything, new() { UserId = reviewer.Id }))
            .Select(e => e.SubjectId)
            .Where(id => Ids.KindOf(id) == Kinds.Case);
}
