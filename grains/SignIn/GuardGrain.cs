using System.Security.Cryptography;
using ActorPlatform.Grains.Users;

namespace ActorPlatform.Grains.SignIn;

/// <summary>Every guess at one address passes through here in turn, so that parallel guesses all count.</summary>
public interface IGuardGrain : IGrainWithStringKey
{
    Task<Result<User>> CheckPassword(Caller caller, EmailAddress email, string password);

    Task<Result<User>> CheckSecondFactor(Caller caller, string userId, string code);

    Task<Result<ResetTicket>> RequestCode(Caller caller, EmailAddress email);

    Task<Result<User>> CheckCode(Caller caller, string requestId, string code);

    /// <summary>A code for a mail that is about to be sent, or null when the request is out of date.</summary>
    Task<string?> MintCode(string requestId);
}

[GrainType(Kinds.Guard)]
public sealed class GuardGrain(Hasher hasher, Lifetimes lifetimes) : ExpiringGrain<Guard>, IGuardGrain
{
    private const int MaxHashes = 3;

    public async Task<Result<User>> CheckPassword(Caller caller, EmailAddress email, string password)
    {
        var user = await UserOf(await Queries.OwnerOf(User.EmailClaim(email.Value)));
        var attempt = new Attempt(Guard.WrongPassword, Completes: user?.TwoFactorEnabled == false);
        return await Check(caller, user, attempt, () => hasher.PasswordMatches(user?.PasswordHash, password));
    }

    public async Task<Result<User>> CheckSecondFactor(Caller caller, string userId, string code) =>
        await Check(caller, await UserOf(userId), new Attempt(TwoFactorRules.WrongCode, Completes: true), () =>
            GrainFactory.Entity<IUserCore>(userId).SpendTwoFactorCode(caller, code)
        );

    public async Task<Result<ResetTicket>> RequestCode(Caller caller, EmailAddress email)
    {
        var user = await UserOf(await Queries.OwnerOf(User.EmailClaim(email.Value)));
        var guard = await Current(user);
        var code = new Code(Ids.New("rst"), Now + lifetimes.Otp, user?.Id);
        var decision = guard.RequestCode(code, Now).Map(change => About(user, change));
        return await Commit(caller, decision, _ => new ResetTicket(code.RequestId, "EMAIL", code.ExpiresAt));
    }

    public async Task<Result<User>> CheckCode(Caller caller, string requestId, string code)
    {
        var user = await UserOf((await Load())?.Code?.UserId);
        var guard = await Current(user);
        var requester = Keys.IdFor("net", caller.NetworkAddress);
        var open = guard.CodeLock(requester, Now) ?? guard.OpenCode(requestId, Now);
        if (open.IsRefused)
        {
            return open.Refusal;
        }

        if (await hasher.CodeMatches(open.Value.Hashes, TwoFactorRules.Compact(code)) && user is not null)
        {
            return user;
        }

        await Commit(caller, About(user, guard.FailCode(requester, Now)));
        return Guard.WrongCode;
    }

    public async Task<string?> MintCode(string requestId)
    {
        var guard = await Current(await UserOf((await Load())?.Code?.UserId));
        if (guard.Code is not { } open || open.RequestId != requestId || open.ExpiresAt <= Now)
        {
            return null;
        }

        var code = RandomNumberGenerator.GetString("0123456789", 6);
        var hashes = open.Hashes.Append(await hasher.HashCode(code)).TakeLast(MaxHashes);
        await Commit(Caller.Background(), Change.To(guard with { Code = open with { Hashes = [.. hashes] } }));
        return code;
    }

    private static Change<Guard> About(User? user, Change<Guard> change) =>
        change with
        {
            Events = change.Events.ConvertAll(happening =>
                happening with
                {
                    UserId = user?.Id,
                    TenantId = user?.TenantId,
                }
            ),
        };

    private async Task<Result<User>> Check(Caller caller, User? user, Attempt attempt, Func<Task<bool>> proves)
    {
        var guard = await Current(user);
        if (guard.SignInLock(Now) is { } locked)
        {
            return locked;
        }

        if (!await proves() || user is null)
        {
            // The guess is the stranger's, whoever else is signed in on the same request.
            await Commit(caller with { User = null }, About(user, guard.FailSignIn(Now)));
            return attempt.WhenWrong;
        }

        if (attempt.Completes && guard != guard.Unlocked())
        {
            await Commit(caller, Change.To(guard.Unlocked()));
        }

        return user;
    }

    private async Task<User?> UserOf(string? userId) =>
        userId is null ? null : await GrainFactory.Entity<IUserCore>(userId).Snapshot();

    private async Task<Guard> Current(User? user) =>
        (await Load() ?? new Guard { Id = Id, CreatedAt = Now }).At(user?.PasswordVersion ?? 0, Now);

    /// <summary>
    /// Only an attempt that completes the sign-in clears the failures: a known password must not buy more guesses at
    /// the code.
    /// </summary>
    private sealed record Attempt(Refusal WhenWrong, bool Completes);
}

public static class Guards
{
    public static IGuardGrain GuardOf(this IGrainFactory grains, Keyring keys, string email) =>
        grains.GetGrain<IGuardGrain>(keys.IdFor(Kinds.Guard, email));
}
