namespace ActorPlatform.Api.Pages.Tenancy;

/// <summary>A page with the form that invites a person.</summary>
public abstract class InvitingScreen : OrgScreen
{
    public async Task<IActionResult> OnPostInvite(string email, string? fullName, string[] roles) =>
        await RedirectOrShowErrors(await People.Invite(Caller, new(email, roles, fullName)), _ =>
            Back(Phrase.Of("{0} is invited.", email))
        );
}
