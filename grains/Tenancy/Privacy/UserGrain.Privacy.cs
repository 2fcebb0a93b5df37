using ActorPlatform.Grains.Tenancy.Privacy;

namespace ActorPlatform.Grains.Tenancy.Users;

public sealed partial class UserGrain : IErasable
{
    public async Task NoteExport(Caller caller) =>
        await Commit(caller, Change.To(await Existing()).Raise(new PersonalDataExported()));

    /// <summary>
    /// Only the id, the roles and the head of the trail stay, so that the events can still be verified.
    /// </summary>
    public async Task Erase(Caller caller)
    {
        if (await Load() is not { } user || user.IsErased())
        {
            return;
        }

        await files.RemoveAll(Id);
        var erased = User.New(
            user.TenantId!,
            new(PrivacyGrain.ErasedAddress(Id)),
            "Erased person",
            user.Roles,
            user.CreatedAt
        ) with
        {
            Id = Id,
            Trail = user.Trail,
            Status = UserStatus.Disabled,
            EmailReleased = true,
            MembershipVersion = user.MembershipVersion,
            PasswordVersion = user.PasswordVersion + 1,
        };
        await Commit(caller, Change.To(erased).Raise(new UserErased()));
    }
}
