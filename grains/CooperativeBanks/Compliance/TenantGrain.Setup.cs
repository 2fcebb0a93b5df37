using ActorPlatform.Grains.CooperativeBanks.Compliance;
using ActorPlatform.Grains.Onboarding.Drafts;
using ActorPlatform.Grains.Tenancy.Invitations;
using ActorPlatform.Grains.Tenancy.Users;

namespace ActorPlatform.Grains.Tenancy.Tenants;

public interface ISetupTenant : IGrainWithStringKey
{
    /// <summary>The id of the bank's draft, which is started if there is none or it has expired.</summary>
    Task<string> StartSetup(Caller caller);

    Task<Result<SetupResult>> CompleteSetup(Caller caller, Draft draft);
}

public sealed partial class TenantGrain : ISetupTenant
{
    public async Task<string> StartSetup(Caller caller)
    {
        var tenant = await Existing();
        if (tenant.NextStep == NextStep.None || await vetting.HasOpenDraft(tenant))
        {
            return tenant.DraftId!;
        }

        var email = caller.User!.IsKey ? (await Account(tenant.FounderId!).Snapshot())!.Email : caller.User.Email;
        var draft = SetupRules.Begin(tenant, flows.Find(tenant.Flow)!, email, Now + lifetimes.Draft, Now);
        await Commit(
            caller,
            Change.To(tenant with { DraftId = draft.Id }).Create(draft, new SetupStarted(tenant.Flow))
        );
        return draft.Id;
    }

    public async Task<Result<SetupResult>> CompleteSetup(Caller caller, Draft draft)
    {
        var tenant = await Existing();
        var reading = new SetupReading(draft, catalogue, Registries.Today(Now));
        if ((tenant.NextStep == NextStep.None ? SetupRules.Completed : reading.Incomplete) is { } refusal)
        {
            return refusal;
        }

        var rows = draft.Setup!.InviteLater ? [] : reading.Invitations;
        var wanted = rows.Select(row => (row[Columns.Email], tenant.ProofOf(row[Columns.Email]))).ToList();
        var counted = InvitationQuota.CountChecks(tenant, rows.Count, Now);
        if (counted.IsRefused)
        {
            return counted.Refusal;
        }

        if (await emails.Held(wanted, Id) is { Count: > 0 } held)
        {
            await CountCheck(caller, tenant, held.Count);
            return Refusal.Conflict(
                User.EmailTakenCode,
                "Some of these people have an account already. Remove them, or give another address."
            ) with
            {
                Errors =
                [
                    .. rows.Where(row => held.ContainsKey(row[Columns.Email]))
                        .Select(row => new FieldError(
                            $"{Roster.Invitations.Path()}.{row.RowId}.{Columns.Email}",
                            User.EmailTaken.Message
                        )),
                ],
            };
        }

        var (change, result) = SetupCompletion.Of(
            counted.Value,
            draft.Setup,
            reading,
            rows,
            (sum, user) => inviter.Invite(sum, user.AddedBy(caller)),
            Now
        );
        return await emails.Claiming(wanted, () => Commit(caller, change, _ => result), Id);
    }
}
