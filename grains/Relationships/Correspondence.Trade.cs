using ActorPlatform.Grains.Agreements;
using ActorPlatform.Grains.Invitations;
using ActorPlatform.Grains.Invoices;
using ActorPlatform.Grains.Relationships;
using ActorPlatform.Grains.Tenants;
using ActorPlatform.Grains.Users;

namespace ActorPlatform.Grains.Notifications;

/// <summary>An event of a pair is raised once for each party, and each copy tells its own party.</summary>
public sealed partial class Correspondence
{
    private async Task<List<Entity>> AboutRelationship(AuditEvent e)
    {
        var pair = (await queries.Find<Relationship>(e.SubjectId))!;
        var buyer = e.OrgId == pair.TenantId;
        var (name, keepers) = buyer
            ? (pair.SupplierName, Permissions.ManageSuppliers)
            : (pair.BuyerName, Permissions.ManageTenant);
        var format = (e.Type, e.Data.GetValueOrDefault("milestone")) switch
        {
            (EventTypes.SupplierRegistered, _) when buyer => "{0} has accepted your invitation.",
            (_, "SUBMITTED") when buyer => "{0} has submitted its KYC application.",
            (_, "APPROVED") when buyer => "The KYC application of {0} is approved.",
            (_, "REJECTED") when buyer => "The KYC application of {0} was rejected.",
            (_, "BANK_PENDING") when buyer => "{0} has given its bank details.",
            (_, "BANK_VERIFIED") when buyer => "The bank details of {0} are verified.",
            (_, "BANK_REJECTED") when buyer =>
                "The bank details of {0} could not be verified, and were rejected. Do not pay into them.",
            (EventTypes.SupplierBankChanged, _) when buyer =>
                "{0} has changed its verified bank details. The new ones are not verified yet.",
            (EventTypes.RelationshipActivated or EventTypes.RelationshipReinstated, _) =>
                "Your relationship with {0} is active.",
            (EventTypes.RelationshipSuspended, _) => "Your relationship with {0} is suspended.",
            (EventTypes.RelationshipTerminated, _) when pair.SupplierId is not null =>
                "Your relationship with {0} has ended.",
            (EventTypes.MessageSent, _) => "{0} has sent you a message.",
            _ => null,
        };
        string[] permissions = e.Type switch
        {
            EventTypes.MessageSent => [Permissions.SendMessages],
            _ when e.Type == EventTypes.SupplierBankChanged
                    || e.Data.GetValueOrDefault("milestone") == "BANK_REJECTED" =>
            [
                keepers,
                Permissions.ApproveInvoices,
                Permissions.PayInvoices,
            ],
            _ => [keepers],
        };
        return format is null
            ? []
            : await Update(
                e,
                e.OrgId!,
                permissions,
                Phrase.Of(format, name),
                pair.Id,
                mail: e.Type != EventTypes.MessageSent
            );
    }

    private async Task<List<Entity>> AboutSupplierInvitation(AuditEvent e, Invitation invitation) =>
        e.Type == EventTypes.InvitationAccepted
            ? []
            : await Update(
                e,
                invitation.TenantId!,
                [Permissions.ManageSuppliers],
                Phrase.Of(
                    e.Type == EventTypes.InvitationWanted
                        ? "{0} asks for a new invitation."
                        : "{0} has declined the invitation.",
                    invitation.Email
                ),
                invitation.RelationshipId!
            );

    private async Task<List<Entity>> AboutInvoice(AuditEvent e)
    {
        var invoice = (await queries.Find<Invoice>(e.SubjectId))!;
        var buyer = e.OrgId == invoice.BuyerId;
        (string? Format, string Permission) told = (e.Type, buyer) switch
        {
            (EventTypes.InvoiceSubmitted, true) => ("{1} has sent invoice {0}.", Permissions.ReceiveGoods),
            (EventTypes.InvoiceCancelled, true) => ("{1} has cancelled invoice {0}.", Permissions.ReceiveGoods),
            (EventTypes.GoodsReceived or EventTypes.ApprovalGiven, true)
                when e.Data["status"] == InvoiceStatus.Received.Text() => (
                "Invoice {0} of {1} is waiting for approval.",
                Permissions.ApproveInvoices
            ),
            (EventTypes.InvoiceApproved, false) => ("{1} has approved invoice {0}.", Permissions.SubmitInvoices),
            (EventTypes.InvoiceRejected, false) => ("{1} has rejected invoice {0}.", Permissions.SubmitInvoices),
            (EventTypes.InvoicePartlyPaid, false) => (
                "{1} has recorded a part payment of invoice {0}.",
                Permissions.SubmitInvoices
            ),
            (EventTypes.InvoicePaid, false) => (
                "{1} has recorded the payment of invoice {0}.",
                Permissions.SubmitInvoices
            ),
            _ => (null, ""),
        };
        var message = Phrase.Of(told.Format ?? "", invoice.Number, buyer ? invoice.SupplierName : invoice.BuyerName);
        return told.Format is null
            ? []
            : await Update(e, e.OrgId!, [told.Permission], message, invoice.Id, colleagues: true);
    }

    private async Task<List<Entity>> AboutAgreement(AuditEvent e)
    {
        var agreement = (await queries.Find<Agreement>(e.SubjectId))!;
        var format = e.Type switch
        {
            EventTypes.AgreementPresented => "{0} is ready for your signature.",
            EventTypes.AgreementSigned => "{0} is signed by all parties.",
            EventTypes.AgreementDeclined => "{0} was declined.",
            EventTypes.AgreementExpired when agreement.SignedAt is not null => "{0} has expired.",
            _ => null,
        };
        return format is null
            ? []
            : await Update(e, e.OrgId!, [Permissions.SignAgreements], Phrase.Of(format, agreement.Title), agreement.Id);
    }

    /// <summary>What staff have to decide, and what they have decided.</summary>
    private async Task<List<Entity>> AboutDecision(AuditEvent e)
    {
        var (orgId, name) = (e.OrgId!, (await queries.Find<Tenant>(e.OrgId!))!.LegalName);
        var (account, facility) = (Ids.Beside(orgId, Kinds.BankAccount)!, Ids.Beside(orgId, Kinds.Facility)!);
        async Task<List<Entity>> ToStaff(Phrase message, string subjectId) =>
            [.. (await Reviewers()).Select(user => Note(user, message, subjectId))];
        return e.Type switch
        {
            EventTypes.BankDetailsSubmitted => await ToStaff(
                Phrase.Of("The bank details of {0} need verifying.", name),
                account
            ),
            EventTypes.BankDetailsChanged =>
            [
                .. await ToStaff(Phrase.Of("The bank details of {0} need verifying.", name), account),
                .. await Update(
                    e with
                    {
                        ActorId = null,
                    },
                    orgId,
                    [Permissions.ManageBankAccount],
                    "Your bank details were changed, and need verifying again.",
                    account
                ),
            ],
            EventTypes.BankDetailsVerified => await Update(
                e,
                orgId,
                [Permissions.ManageBankAccount],
                "Your bank details are verified.",
                account
            ),
            EventTypes.BankDetailsRejected => await Update(
                e,
                orgId,
                [Permissions.ManageBankAccount],
                "Your bank details could not be verified. Please give them again.",
                account
            ),
            EventTypes.FacilityRequested => await ToStaff(
                Phrase.Of("{0} has asked for a facility or a change to it.", name),
                facility
            ),
            _ => await Update(
                e,
                orgId,
                [Permissions.ManageFacility],
                "Your request for a facility was declined.",
                facility
            ),
        };
    }

    /// <summary>
    /// A notice and a mail that say one thing. Nobody is told of their own organisation's act, unless it is their turn
    /// next.
    /// </summary>
    private async Task<List<Entity>> Update(
        AuditEvent e,
        string orgId,
        string[] permissions,
        Phrase message,
        string subjectId,
        bool mail = true,
        bool colleagues = false
    )
    {
        var tenant = (await queries.Find<Tenant>(orgId))!;
        if (!tenant.IsOpen || (!colleagues && (await queries.Find<User>(e.ActorId ?? ""))?.TenantId == orgId))
        {
            return [];
        }

        var holders = await Task.WhenAll(permissions.Select(permission => Holders(tenant, permission)));
        var users = holders
            .SelectMany(some => some)
            .DistinctBy(user => user.Id)
            .Where(user => user.Id != e.ActorId)
            .ToList();
        var values = new Dictionary<string, string>
        {
            ["message"] = $"{message}",
            ["name"] = tenant.Name,
            ["subjectId"] = subjectId,
        };
        return
        [
            .. users.Select(user => Note(user, message, subjectId)),
            .. users.Where(_ => mail).Select(user => Letter(user.Email, "update", values)),
        ];
    }
}
