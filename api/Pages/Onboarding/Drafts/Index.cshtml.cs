namespace ActorPlatform.Api.Pages.Onboarding.Drafts;

/// <summary>Leads to where the applicant left off.</summary>
public sealed class IndexPage : ApplicantScreen
{
    public IActionResult OnPostLeave()
    {
        Response.Cookies.Delete(CallerAuthentication.ApplicantCookie);
        return Go("/apply/resume", "Your application is saved, and closed in this browser.");
    }

    public async Task<IActionResult> OnGetFile(string id, bool preview) =>
        new Served(await Grain.Download(Caller, new(id, null, preview)), Inline: true);

    protected override async Task<IActionResult?> Load() =>
        await base.Load() ?? Go(Draft.CaseId is null ? Steps.First(step => !step.Done).Href : Status);
}
