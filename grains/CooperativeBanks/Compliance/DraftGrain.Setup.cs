using ActorPlatform.Grains.CooperativeBanks.Compliance;
using ActorPlatform.Grains.Tenancy.Tenants;

namespace ActorPlatform.Grains.Onboarding.Drafts;

/// <summary>A bank's draft, for callers that <see cref="SetupGrain"/> has checked.</summary>
public interface ISetupDraft : IGrainWithStringKey
{
    Task<Result<SetupView>> Save(Caller caller, SetupEdit edit, int? revision);

    Task<Result<SetupView>> Take(Caller caller, StructureFile file);

    Task<Result<SetupResult>> Complete(Caller caller, int? revision);
}

public sealed partial class DraftGrain : ISetupDraft
{
    private DateOnly Today => Registries.Today(Now);

    public async Task<Result<SetupView>> Save(Caller caller, SetupEdit edit, int? revision)
    {
        var found = await OpenSetup(revision);

        // Autosave would flood the trail, so only a move to another step is an event.
        var decision = found
            .Then(draft => SetupRules.Save(draft, edit, catalogue, Today))
            .Map(saved =>
                saved.Setup!.Step == found.Value!.Setup!.Step
                    ? Touched(saved)
                    : Touched(saved).Raise(new SetupStepReached(saved.Setup.Step))
            );
        return await Commit(caller, decision, ShowSetup);
    }

    public async Task<Result<SetupView>> Take(Caller caller, StructureFile file) =>
        await Commit(
            caller,
            (await OpenSetup(null))
                .Then(draft => SetupRules.Upload(draft, file))
                .Map(saved => Touched(saved).Raise(new StructureUploaded())),
            ShowSetup
        );

    /// <summary>
    /// The tenant's commit is the completion. Closing the draft only tidies up: left open by a crash, it can no
    /// longer be reached, and expires.
    /// </summary>
    public async Task<Result<SetupResult>> Complete(Caller caller, int? revision)
    {
        var found = await OpenSetup(revision);
        var result = found.Refusal
            ?? await GrainFactory.GetGrain<ISetupTenant>(found.Value!.TenantId!).CompleteSetup(caller, found.Value);
        if (!result.IsRefused)
        {
            await Commit(
                caller,
                Change.To(
                    found.Value! with
                    {
                        Status = DraftStatus.Submitted,
                        Application = null,
                        Setup = null,
                        Email = "",
                    }
                )
            );
        }

        return result;
    }

    private Change<Draft> Touched(Draft draft) => Change.To(draft with { ExpiresAt = Now + lifetimes.Draft });

    private SetupView ShowSetup(Draft draft) => new SetupReading(draft, catalogue, Today).View();

    private Task<Result<Draft>> OpenSetup(int? revision) =>
        Load(draft =>
            draft.Status == DraftStatus.Submitted ? SetupRules.Completed
            : draft.IsExpired(Now) ? Draft.HasExpired
            : draft.Application!.StaleAt(revision)
        );
}
