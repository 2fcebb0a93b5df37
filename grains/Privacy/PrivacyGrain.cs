using ActorPlatform.Grains.Invitations;
using ActorPlatform.Grains.Notifications;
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
        var traces = await Traces.Of(user, tenant, queries);
        return new PersonalData(clock.Now, tenant.Name, user.View(), ProfileRules.View(user, keys))
        {
            OtherEmails = [.. Traces.AddressesOf(user).Except([user.Email])],
            Sessions = user.Sessions.ConvertAll(session => session.View(caller)),
            Notices = traces.Notices.ConvertAll(notice => notice.View(user.NoticesReadAt)),
            Messages = [.. traces.Messages.Select(message => message.View(new(userId, user.FullName)))],
            Signatures =
            [
                .. traces
                    .Signed.SelectMany(agreement => agreement.View(keys).Parties)
                    .Select(party => party.Signature)
                    .OfType<Signature>()
                    .Where(signature => signature.UserId == userId),
            ],
            Events = traces.Events,
            Records = traces.Records,
        };
    }

    /// <summary>The account goes last, so that a repeat after a crash still knows what to look for.</summary>
    public async Task<Result<Erasure>> Erase(Caller caller, string orgId, string userId)
    {
        caller = caller with { Idempotency = null };
        var found = await Open(orgId, userId, tenant =>
            Access.IsStaff(caller) ? Access.ToAdminister(caller, tenant) : Access.ToChangeUsers(caller, tenant)
        );
        if ((found.Refusal ?? await ShutOut(caller, found.Value!.User)) is { } refusal)
        {
            return refusal;
        }

        var (user, tenant) = found.Value!;
        var traces = await Traces.Of(user, tenant, queries);
        IEnumerable<Entity> copies = [.. await MailOf(user), .. traces.Notices, .. traces.Messages];
        foreach (var id in copies.Select(copy => copy.Id).Append(user.InvitationId).Append(userId).OfType<string>())
        {
            await Erase(caller, id);
        }

        return new Erasure(
            userId,
            clock.Now,
            [
                .. traces.Records,
                new(KeptKind.AuditTrail, null, "Events hold this person's id, and no personal details."),
                new(
                    KeptKind.PassingCopies,
                    null,
                    "Import files, and other people's notices and mail, may name this person until they expire.",
                    clock.Now + Notice.Kept
                ),
            ]
        );
    }

    private async Task<Refusal?> ShutOut(Caller caller, User user)
    {
        if (user.Status != UserStatus.Invited)
        {
            return await GrainFactory.GetGrain<ITenantCore>(user.TenantId!).Dismiss(caller, user.Id);
        }

        // Someone who is only invited goes with their invitation, so that must be the last step.
        await Task.WhenAll((await MailOf(user)).Select(mail => Erase(caller, mail.Id)));
        var revoked = await GrainFactory.GetGrain<IInvitationCore>(user.InvitationId!).RevokeAndErase(caller);
        return (await InvitationsGrain.Settle(GrainFactory, revoked)).Refusal;
    }

    private Task Erase(Caller caller, string id) =>
        GrainFactory.GetGrain<IErasable>(GrainId.Create(Ids.KindOf(id), id)).Erase(caller);

    /// <summary>An address can also get mail that is another organisation's business, or its next owner's.</summary>
    private async Task<List<Mail>> MailOf(User user)
    {
        var passedOn = user.FormerEmail is { } former && await queries.OwnerOf(User.EmailClaim(former)) is not null;
        var query = new Query(Reach.Everything, new(Paging.MaxLimit)).Where(
            "to",
            user.Email,
            passedOn ? null : user.FormerEmail
        );
        bool IsTheirs(Mail mail) =>
            mail.Secret is { Kind: SecretKind.Invitation or SecretKind.ApplicationLink } link
                ? link.OwnerId == user.InvitationId
                : user.Status != UserStatus.Invited;
        return user.EmailReleased
            ? []
            : await queries.All<Mail>(query).SelectMany(page => page).Where(IsTheirs).ToListAsync();
    }

    private async Task<Result<Member>> Open(string orgId, string userId, Func<Tenant, Refusal?> guard)
    {
        var user = await GrainFactory.Entity<IUserCore>(userId).Snapshot();
        return user?.TenantId == orgId
            ? (await GrainFactory.Tenant(orgId, guard)).Map(tenant => new Member(user, tenant))
            : Refusal.NotFound;
    }

    private sealed record Member(User User, Tenant Tenant);
}
