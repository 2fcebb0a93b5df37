using ActorPlatform.Grains.Invitations;
using ActorPlatform.Grains.Profiles;
using ActorPlatform.Grains.Tenants;
using ActorPlatform.Grains.Users;

namespace ActorPlatform.Grains.Privacy;

/// <summary>An entity that can forget the person whom it is about. Asking twice does no harm.</summary>
public interface IErasable : IGrainWithStringKey
{
    Task Erase(Caller caller);
}

[StatelessWorker]
[Reentrant]
public sealed class PrivacyGrain(IQueries queries, Keyring keys, Clock clock) : Grain, IPrivacyGrain
{
    public static string ErasedAddress(string id) => $"{id}@erased.invalid";

    public static bool IsErased(string email) => email.EndsWith(ErasedAddress(""), StringComparison.Ordinal);

    public async Task<Result<PersonalData>> Export(Caller caller, string orgId, string userId)
    {
        var found = await Open(orgId, userId, tenant =>
            caller.User?.UserId == userId ? null : Access.ToAdminister(caller, tenant)
        );
        if (found.IsRefused)
        {
            return found.Refusal;
        }

        var (user, tenant) = found.Value;
        await GrainFactory.GetGrain<IUserCore>(userId).NoteExport(caller);
        var source = await PersonalDataSource.Of(user, tenant, queries);
        return new PersonalData(clock.Now, tenant.Name, user.View(), ProfileRules.View(user, keys))
        {
            OtherEmails = [.. PersonalDataSource.AddressesOf(user).Except([user.Email])],
            Sessions = user.Sessions.ConvertAll(session => session.View(caller)),
            Notices = source.Notices.ConvertAll(notice => notice.View(user.NoticesReadAt)),
            Messages = [.. source.Messages.Select(message => message.View(new(userId, user.FullName)))],
            Signatures =
            [
                .. source
                    .Signed.SelectMany(agreement => agreement.View(keys).Parties)
                    .Select(party => party.Signature)
                    .OfType<Signature>()
                    .Where(signature => signature.UserId == userId),
            ],
            Events = source.Events,
            Records = source.Records,
        };
    }

    /// <summary>The account goes last, so that a repeat after a crash still knows what to look for.</summary>
    public async Task<Result<Erasure>> Erase(Caller caller, string orgId, string userId)
    {
        caller = caller with { Idempotency = null };
        var found = await Open(orgId, userId, tenant =>
            Access.IsStaff(caller) ? Access.ToAdminister(caller, tenant) : Access.ToChangeUsers(caller, tenant)
        );
        if (found.IsRefused)
        {
            return found.Refusal;
        }

        var (user, tenant) = found.Value;
        var invited = user.Status == UserStatus.Invited;
        if (!invited && await GrainFactory.GetGrain<ITenantCore>(orgId).Dismiss(caller, userId) is { } needed)
        {
            return needed;
        }

        var source = await PersonalDataSource.Of(user, tenant, queries);
        await EraseCopies(caller, user, tenant, source);
        if (await EraseAccount(caller, user) is { } refusal)
        {
            return refusal;
        }

        return new Erasure(
            userId,
            clock.Now,
            [
                .. source.Records,
                new(KeptKind.AuditTrail, null, "Events hold this person's id, and no personal details."),
                new(
                    KeptKind.PassingCopies,
                    null,
                    "Import files, and mail that other people are yet to get, may name this person until they expire.",
                    clock.Now + Imports.Import.FilesKept
                ),
            ]
        );
    }

    private async Task EraseCopies(Caller caller, User user, Tenant tenant, PersonalDataSource source)
    {
        var copies = new Copies(queries, user);
        var draftIds = await new ContactErasure(GrainFactory, queries, user, tenant).Run();
        var cancelled = (await copies.CancelledInvitations()).ConvertAll(invitation => invitation.Id);
        List<string> invitationIds = [.. cancelled.Append(user.InvitationId).OfType<string>().Distinct()];

        // Their own invitation goes first, so that no new notice can be made from it after the search.
        if (user is { Status: not UserStatus.Invited, InvitationId: { } accepted })
        {
            await Erase(caller, accepted);
        }

        IEnumerable<Entity> found =
        [
            .. await copies.Mail([.. invitationIds, .. draftIds]),
            .. await copies.NoticesAbout(invitationIds),
            .. await copies.Registrations(),
            .. source.Notices,
            .. source.Messages,
        ];
        foreach (var id in found.Select(copy => copy.Id).Concat(cancelled))
        {
            await Erase(caller, id);
        }
    }

    /// <summary>Someone who is only invited goes with their invitation.</summary>
    private async Task<Refusal?> EraseAccount(Caller caller, User user)
    {
        if (user.Status != UserStatus.Invited)
        {
            await Erase(caller, user.Id);
            return null;
        }

        var revoked = await GrainFactory.GetGrain<IInvitationCore>(user.InvitationId!).RevokeAndErase(caller);
        return (await InvitationsGrain.ApplyOutcome(GrainFactory, revoked)).Refusal;
    }

    private Task Erase(Caller caller, string id) =>
        GrainFactory.GetGrain<IErasable>(GrainId.Create(Ids.KindOf(id), id)).Erase(caller);

    private async Task<Result<Member>> Open(string orgId, string userId, Func<Tenant, Refusal?> guard)
    {
        var user = await GrainFactory.Entity<IUserCore>(userId).Snapshot();
        return user?.TenantId == orgId
            ? (await GrainFactory.Tenant(orgId, guard)).Map(tenant => new Member(user, tenant))
            : Refusal.NotFound;
    }

    private sealed record Member(User User, Tenant Tenant);
}
