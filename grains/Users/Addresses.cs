using ActorPlatform.Grains.Invitations;
using ActorPlatform.Grains.Tenants;

namespace ActorPlatform.Grains.Users;

/// <summary>
/// One address is one account. An account whose address was never proved gives it up to whoever proves it, and an
/// expired invitation gives it up to anyone. Only invitations' and users' grains are called, so a tenant may use this.
/// </summary>
public sealed class Addresses(IGrainFactory grains, IQueries queries, Clock clock)
{
    /// <summary>Whether the address is free or would be given up. A tenant never takes one from its own user.</summary>
    public async Task<bool> IsAvailable(string email, bool proved, string? tenantId = null) =>
        await queries.OwnerOf(User.EmailClaim(email)) is not { } holder
        || await Yielding(holder, proved, tenantId) is not null;

    /// <summary>
    /// Makes a commit that claims addresses and, if one is held, again once those that yield have been freed.
    /// </summary>
    public async Task<Result<T>> Claiming<T>(
        IEnumerable<(string Email, bool Proved)> wanted,
        Func<Task<Result<T>>> commit,
        string? tenantId = null
    )
        where T : class
    {
        var first = await commit();
        if (first.Refusal?.Code is not (User.EmailTakenCode or Kyc.KycCase.ContactTakenCode))
        {
            return first;
        }

        var holders = new List<User>();
        foreach (var (email, proved) in wanted)
        {
            if (await queries.OwnerOf(User.EmailClaim(email)) is not { } holder)
            {
                continue;
            }

            // Nobody is put out for a commit that would fail on another of its addresses.
            if (await Yielding(holder, proved, tenantId) is not { } user)
            {
                return first.Refusal.Errors is [var only]
                    ? first.Refusal with
                    {
                        Errors = [only with { Message = Phrase.Of("{0} already has an account.", email) }],
                    }
                    : first;
            }

            holders.Add(user);
        }

        await Task.WhenAll(holders.Select(Free));
        return await commit();
    }

    private async Task<User?> Yielding(string userId, bool proved, string? tenantId)
    {
        if (await queries.Find<User>(userId) is not { } user)
        {
            return null;
        }

        var invitation = user.Status == UserStatus.Invited ? await queries.Find<Invitation>(user.InvitationId!) : null;
        return
            invitation?.At(clock.Now).Status is InvitationStatus.Expired or InvitationStatus.Cancelled
            || (proved && user.TenantId != tenantId && !(await queries.Find<Tenant>(user.TenantId!))!.Trusts(user))
            ? user
            : null;
    }

    private async Task Free(User user)
    {
        var account = grains.GetGrain<IUserCore>(user.Id);
        if (user.Status != UserStatus.Invited)
        {
            await account.ReleaseEmail();
        }
        else if (
            (
                await grains
                    .GetGrain<IInvitationCore>(user.InvitationId!)
                    .Cancel(Caller.Background(), CancelReason.Superseded)
            ).Value is
            { } cancelled
        )
        {
            await account.FollowInvitation(cancelled);
        }
    }
}
