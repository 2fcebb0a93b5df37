using ActorPlatform.Grains.Agreements;
using ActorPlatform.Grains.Invitations;
using ActorPlatform.Grains.Invoices;
using ActorPlatform.Grains.Kyc;
using ActorPlatform.Grains.Relationships;
using ActorPlatform.Grains.Tenants;
using ActorPlatform.Grains.Users;

namespace ActorPlatform.Grains.Notifications;

/// <summary>The second step of each change across two grains, in case the process died after the first.</summary>
public static class FollowUps
{
    public static async Task Of(AuditEvent e, IGrainFactory grains, IQueries queries)
    {
        switch (e.Type)
        {
            case EventTypes.UserChanged:
                await grains.GetGrain<IUserCore>(e.UserId!).Follow(Membership.From(e));
                break;
            case EventTypes.InvitationAccepted or EventTypes.InvitationCancelled:
            case EventTypes.InvitationOpened when e.Data.ContainsKey("relationshipId"):
                await InvitationsGrain.ApplyOutcome(grains, (await queries.Find<Invitation>(e.SubjectId))!);
                break;
            case EventTypes.EmailChanged or EventTypes.PasswordChanged or EventTypes.SsoLinked:

            case EventTypes.MailboxConfirmed:
            case EventTypes.UserCreated when e.Data.ContainsKey("administers"):
                await grains.GetGrain<ITenantCore>(e.OrgId!).SyncAdministrator(e.SubjectId);
                break;
            case EventTypes.AgreementSigned or EventTypes.AgreementDeclined or EventTypes.AgreementExpired:
            case EventTypes.AgreementSuperseded:
                await AgreementsGrain.ApplyOutcome(grains, queries, e.SubjectId);
                break;
            case EventTypes.InvoicePaid or EventTypes.InvoicePartlyPaid:
                await InvoiceGrain.Repay(grains, (await queries.Find<Invoice>(e.SubjectId))!);
                break;
            case EventTypes.SupplierRegistered when e.OrgId == e.Data["supplierId"]:
                if ((await queries.Find<Tenant>(e.OrgId))!.CaseId is { } caseId)
                {
                    await grains.GetGrain<ICaseCore>(caseId).Refer();
                }

                break;
            case var _ when e.Data.TryGetValue("ownerId", out var ownerId):
                await grains.GetGrain<ITenantCore>(ownerId).FollowCase(Caller.Background(), e.SubjectId);
                await RelationshipSync.Supplier(grains, queries, ownerId);
                break;
            case var _ when ShowsProgress(e):
                await RelationshipSync.Supplier(grains, queries, e.OrgId!);
                break;
        }
    }

    /// <summary>Whether it may change what a buyer sees of its supplier.</summary>
    private static bool ShowsProgress(AuditEvent e) =>
        e.Type switch
        {
            EventTypes.TenantCreated or EventTypes.AccessLevelChanged => e.Data.ContainsKey("trading"),
            EventTypes.DraftStarted or EventTypes.DraftReset or EventTypes.DraftExpired => e.OrgId is not null,
            EventTypes.DocumentUploaded or EventTypes.DocumentRemoved => e.OrgId is not null,
            EventTypes.BankDetailsSubmitted or EventTypes.BankDetailsChanged => true,
            EventTypes.BankDetailsVerified or EventTypes.BankDetailsRejected => true,
            _ => false,
        };
}
