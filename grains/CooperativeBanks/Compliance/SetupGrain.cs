using ActorPlatform.Grains.Onboarding.Drafts;
using ActorPlatform.Grains.Tenancy.Flows;
using ActorPlatform.Grains.Tenancy.Tenants;

namespace ActorPlatform.Grains.CooperativeBanks.Compliance;

/// <summary>Checks the caller, and finds or starts the bank's draft.</summary>
[StatelessWorker]
[Reentrant]
public sealed class SetupGrain(IQueries queries, FlowCatalogue flows, Catalogue catalogue, CpuGate cpu, Clock clock)
    : Grain,
        ISetupGrain
{
    public async Task<Result<SetupView>> View(Caller caller, string orgId)
    {
        var found = await Open(caller, orgId);
        if (found.IsRefused)
        {
            return found.Refusal;
        }

        // Looking stores nothing: until the first save, a blank draft is shown.
        var (tenant, now) = (found.Value, clock.Now);
        var stored = await queries.Find<Draft>(tenant.DraftId ?? "");
        var open = stored?.IsExpired(now) == false;
        var draft = open ? stored! : SetupRules.Begin(tenant, flows.Find(tenant.Flow)!, caller.User!.Email, now, now);
        var view = new SetupReading(draft, catalogue, Registries.Today(now)).View();
        return open ? view : view with { ExpiresAt = null, Expired = tenant.DraftId is not null };
    }

    public async Task<Result<SetupView>> Save(Caller caller, string orgId, SetupEdit edit, int? revision)
    {
        if ((await Open(caller, orgId)).Refusal is { } denied)
        {
            return denied;
        }

        return await (await DraftOf(caller, orgId)).Save(caller, edit, revision);
    }

    public async Task<Result<SetupView>> Upload(Caller caller, string orgId, Upload workbook)
    {
        var file = (await Open(caller, orgId)).Refusal
            ?? (workbook.Content.Length > Structure.MaxUploadBytes ? Structure.TooLarge : null)
            ?? await cpu.Run(() => StructureFile.Read(workbook.Content));
        if (file.IsRefused)
        {
            return file.Refusal;
        }

        return await (await DraftOf(caller, orgId)).Take(caller, file.Value);
    }

    public async Task<Result<SetupResult>> Complete(Caller caller, string orgId, int? revision)
    {
        var result = (await Open(caller, orgId)).Refusal
            ?? await (await DraftOf(caller, orgId)).Complete(caller, revision);
        return result.Refusal?.Code == SetupView.CompletedCode
            ? (await queries.Find<Registry>(Ids.Beside(orgId, Kinds.Registry)!))!.Founded
            : result;
    }

    private Task<Result<Tenant>> Open(Caller caller, string orgId) => GrainFactory.Tenant(orgId, tenant => Access.ToAct(
                caller,
                Permissions.ManageTenant,
                tenant
            )
            ?? (
                tenant.Segment?.NextStep != NextStep.ComplianceSetup ? Refusal.NotFound
                : tenant.NextStep == NextStep.None ? SetupRules.Completed
                : flows.Find(tenant.Flow) is null ? Refusal.NotFound
                : null
            ));

    private async Task<ISetupDraft> DraftOf(Caller caller, string orgId) =>
        GrainFactory.GetGrain<ISetupDraft>(
            await GrainFactory.GetGrain<ISetupTenant>(orgId).StartSetup(caller with { Idempotency = null })
        );
}
