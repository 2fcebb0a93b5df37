using ActorPlatform.Grains.Runtime.Files;
using ActorPlatform.Grains.Tenancy.Profiles;
using ActorPlatform.Grains.Tenancy.Tenants;

namespace ActorPlatform.Grains.Tenancy.Users;

public sealed partial class UserGrain : IProfileGrain
{
    public async Task<Result<ProfileView>> ViewProfile(Caller caller) =>
        (await Own(caller)).Map(user => ProfileRules.View(user, Keys));

    public async Task<Result<ProfileView>> ChangeProfile(Caller caller, ProfileChange change) =>
        await Commit(caller, (await Own(caller)).Then(user => ProfileRules.Update(user, change, Keys, Now)), user =>
            ProfileRules.View(user, Keys)
        );

    public async Task<Result<ProfileView>> SetPicture(Caller caller, PictureKind kind, byte[]? content)
    {
        var found = await Own(caller);
        var stored =
            found.IsRefused || content is null
                ? null
                : await files.AddPicture(Id, content, kind == PictureKind.Avatar ? Crop.Avatar : Crop.Cover);
        if (found.IsRefused)
        {
            return found.Refusal;
        }

        if (stored?.Refusal is { } refusal)
        {
            return refusal;
        }

        var (user, key) = (found.Value, kind.Text());
        var pictures = stored is null
            ? user.Profile.Pictures.Remove(key)
            : user.Profile.Pictures.SetItem(key, stored.Value!);
        var change = ProfileRules.Updated(user, user.Profile with { Pictures = pictures }, key.ToLowerInvariant(), Now);
        var answer = await Commit(caller, change, changed => ProfileRules.View(changed, Keys));
        if (user.Profile.Pictures.TryGetValue(key, out var replaced))
        {
            await files.Remove(Id, replaced);
        }

        return answer;
    }

    public async Task<Result<DocumentFile>> Picture(Caller caller, string orgId, PictureKind kind)
    {
        var found = await Load(user =>
            user.TenantId == orgId && (Access.IsMember(caller, orgId) || caller.Can(Permissions.ReviewCases))
                ? (caller.User!.IsKey ? Access.Need(caller, Permissions.ReadTenant) : null)
                : Refusal.NotFound
        );
        return !found.IsRefused && found.Value.Profile.Pictures.TryGetValue(kind.Text(), out var name)
            ? new DocumentFile(
                $"{kind.Text().ToLowerInvariant()}.jpg",
                FileFormat.Jpeg.ContentType,
                await files.Read(Id, name)
            )
            : Refusal.NotFound;
    }

    public async Task<Result<EmergencyContact>> RevealEmergencyContact(Caller caller, string orgId)
    {
        var found = await Load(user =>
            user.TenantId != orgId || !Access.IsMember(caller, orgId) ? Refusal.NotFound
            : caller.User!.IsKey ? Refusal.NotAllowed
            : Access.Need(caller, Permissions.ManageUsers)
        );
        var decision = found.Map(user => Change.To(user).Raise(new EmergencyContactViewed()));
        return await Commit(caller, decision, user => PrivateDetails.Of(user, Keys).EmergencyContact ?? new());
    }
}
