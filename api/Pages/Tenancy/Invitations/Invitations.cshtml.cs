namespace ActorPlatform.Api.Pages.Tenancy.Invitations;

public sealed class InvitationsPage : InvitingScreen
{
    public Page<InvitationView> Invitations { get; private set; } = new([], null);

    public InvitationLink? Link { get; private set; }

    private IInvitationsGrain Grain => Grains.Service<IInvitationsGrain>();

    public async Task<IActionResult> OnPostResend(string id) =>
        await RedirectOrShowErrors(await Grain.Resend(Caller, OrgId, id), invitation =>
            Back(Phrase.Of("A new link for {0} replaces the old ones.", invitation.Email))
        );

    public async Task<IActionResult> OnPostLink(string id) =>
        await ShowResultOrErrors(await Grain.CopyLink(Caller, OrgId, id), link => Link = link);

    public async Task<IActionResult> OnPostRevoke(string id) =>
        await RedirectOrShowErrors(await Grain.Revoke(Caller, OrgId, id), _ => Back("The invitation is revoked."));

    protected override async Task<IActionResult?> Load() =>
        await base.Load()
        ?? SetOrRefuse(await Grain.List(Caller, OrgId, Request.Query["status"], Paging), page => Invitations = page);
}
