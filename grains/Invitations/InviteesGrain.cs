using ActorPlatform.Grains.SignIn;
using ActorPlatform.Grains.Tenants;
using ActorPlatform.Grains.Users;

namespace ActorPlatform.Grains.Invitations;

[StatelessWorker]
[Reentrant]
public sealed class InviteesGrain(PasswordPolicy policy, Hasher hasher, Keyring keys, SignInPolicy limits)
    : Grain,
        IInviteesGrain
{
    public async Task<Result<InvitationOffer>> Open(Caller caller, InvitationToken token)
    {
        // A stale link is opened by scanners and bookmarks, which must not use up the attempts of a whole office.
        var found = await Find(token.Token);
        if ((found.Refusal ?? found.Value!.Invitation.Spent) is { } refusal)
        {
            return refusal;
        }

        var invitation = found.Value!.Invitation;
        var tenant = await GrainFactory.Tenant(invitation.TenantId, Identities.Barred);
        var name = (await Account(invitation).Snapshot())?.Profile.FullName;
        await Grain(invitation.Id).Open();
        return tenant.Map(open => new InvitationOffer(open.Name, invitation.Email, name, invitation.ExpiresAt));
    }

    public async Task<Result<SignInAnswer>> Accept(Caller caller, AcceptRequest request, SessionKind kind)
    {
        var found = await Attempt(caller, request.Token);
        if ((found.Refusal ?? found.Value!.Invitation.Spent) is { } refusal)
        {
            return refusal;
        }

        var (invitation, secret) = found.Value!;
        var tenant = await GrainFactory.Tenant(invitation.TenantId, Identities.Barred);
        var input = new Input();
        var fullName = input.Optional("fullName", request.FullName);
        if (
            (
                tenant.Refusal
                ?? input.Refusal
                ?? await policy.Check("password", request.Password, new(invitation.Email))
            ) is
            { } refused
        )
        {
            return refused;
        }

        var accepted = await Grain(invitation.Id)
            .Accept(caller, secret, new(await hasher.HashPassword(request.Password), fullName, secret.Mailed));
        if (accepted.IsRefused)
        {
            return accepted.Refusal;
        }

        await InvitationsGrain.Settle(GrainFactory, accepted.Value);
        return await Account(invitation).StartSession(caller, kind, User.JoinedPasswordVersion, tenant.Value!);
    }

    public async Task<Result<Done>> Decline(Caller caller, InvitationToken token)
    {
        var found = await Attempt(caller, token.Token);
        var cancelled = found.Refusal
            ?? await Grain(found.Value!.Invitation.Id).Cancel(caller with { User = null }, CancelReason.Declined);
        await (cancelled.IsRefused ? Task.CompletedTask : InvitationsGrain.Settle(GrainFactory, cancelled.Value));
        return cancelled.Map(_ => Done.Value);
    }

    public async Task<Result<Done>> AskAgain(Caller caller, InvitationToken token)
    {
        var found = await Attempt(caller, token.Token);
        return found.Refusal ?? await Grain(found.Value!.Invitation.Id).AskAgain(caller with { User = null });
    }

    /// <summary>
    /// Only tokens that open nothing count against a network address, since a whole office shares one.
    /// </summary>
    private async Task<Result<Held>> Attempt(Caller caller, string? token)
    {
        if (string.IsNullOrWhiteSpace(token))
        {
            return Refusal.Invalid("token", Input.Needed);
        }

        var found = await Find(token);
        return !limits.LimitAddresses
            ? found
            : await GrainFactory
                .GetGrain<IAttemptsGrain>(keys.IdFor(Kinds.Attempts, caller.NetworkAddress))
                .Record(failed: found.IsRefused)
                ?? found;
    }

    private async Task<Result<Held>> Find(string? token) =>
        token?.Trim().Split('.') is [var id, { Length: < 64 } secret]
        && await Grain(id).Snapshot() is { } invitation
        && await Task.Run(() => invitation.Secrets.FindLast(stored => Hasher.TokenMatches(stored.Hash, secret)))
            is { } match
            ? new Held(invitation, match)
            : Invitation.Unknown;

    private IInvitationCore Grain(string id) => GrainFactory.Entity<IInvitationCore>(id);

    private IUserCore Account(Invitation invitation) => GrainFactory.GetGrain<IUserCore>(invitation.UserId);

    private sealed record Held(Invitation Invitation, InvitationSecret Secret);
}
