using ActorPlatform.Grains.Invitations;
using ActorPlatform.Grains.Notifications;
using ActorPlatform.Grains.Profiles;
using ActorPlatform.Grains.Relationships;
using ActorPlatform.Grains.Tenants;
using ActorPlatform.Grains.Users;

namespace ActorPlatform.Grains.Privacy;

/// <summary>An entity that can forget the person whom it is about. Asking twice does no harm.</summary>
public interface IErasable : IGrainWithStringKey
{
    Task Erase(Caller caller);
}

[GrainType(Kinds.Message)]
public sealed class MessageGrain : EntityGrain<Message>, IErasable
{
    public Task Erase(Caller caller) => Forget();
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
            Sessions = user.Sessions.ConvertAll(session => new SessionView(
                session.Id,
                session.UserAgent,
                session.StartedAt,
                session.LastSeenAt,
                session.Id == caller.User!.SessionId
            )),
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
        var mail = queries.All<Mail>(
            new Query(Reach.Everything, new(Paging.MaxLimit)).Where(
                "to",
                user.EmailReleased
                    ? [ErasedAddress(userId)]
                    : Traces.AddressesOf(user).Except(user.PendingEmails.Select(pending => pending.Email))
            )
        );
        IEnumerable<Entity> copies =
        [
            .. await mail.SelectMany(page => page).ToListAsync(),
            .. traces.Notices,
            .. traces.Messages,
        ];
        foreach (var id in copies.Select(copy => copy.Id).Append(user.InvitationId).Append(userId).OfType<string>())
        {
            await GrainFactory.GetGrain<IErasable>(GrainId.Create(Ids.KindOf(id), id)).Erase(caller);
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

        var cancelled = await GrainFactory
            .GetGrain<IInvitationCore>(user.InvitationId!)
            .Cancel(caller, CancelReason.Revoked);
        await (cancelled.IsRefused ? Task.CompletedTask : InvitationsGrain.Settle(GrainFactory, cancelled.Value));
        return cancelled.Refusal;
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
