using ActorPlatform.Grains.Tenancy.Notifications;

namespace ActorPlatform.Grains.SupplyChain.Relationships;

/// <summary>An event of a pair is raised once for each party, and each copy tells its own party.</summary>
public sealed class RelationshipNotifications(NotificationFactory make, IQueries queries) : INotifications
{
    public async Task<IEnumerable<Entity>> For(AuditEvent stored, DomainEvent raised)
    {
        if (raised is not RelationshipEvent step)
        {
            return [];
        }

        var pair = await queries.Get<Relationship>(stored.SubjectId);
        var isBuyer = stored.OrgId == pair.TenantId;
        if (((isBuyer ? ForBuyer(step) : null) ?? ForBoth(step, pair)) is not { } format)
        {
            return [];
        }

        var managers = isBuyer ? Permissions.ManageSuppliers : Permissions.ManageTenant;
        string[] permissions = step switch
        {
            MessageSent => [Permissions.SendMessages],
            SupplierBankChanged or SupplierProgressed { Milestone: SupplierMilestone.BankRejected } =>
            [
                managers,
                Permissions.ApproveInvoices,
                Permissions.PayInvoices,
            ],
            _ => [managers],
        };
        var message = Phrase.Of(format, isBuyer ? pair.SupplierName : pair.BuyerName);
        return await make.TellOrganisation(
            stored,
            new(message, pair.Id, permissions) { IsMailed = step is not MessageSent }
        );
    }

    private static string? ForBuyer(RelationshipEvent step) =>
        step switch
        {
            SupplierRegistered => "{0} has accepted your invitation.",
            SupplierBankChanged => "{0} has changed its verified bank details. The new ones are not verified yet.",
            SupplierProgressed progressed => progressed.Milestone switch
            {
                SupplierMilestone.Submitted => "{0} has submitted its KYC application.",
                SupplierMilestone.Approved => "The KYC application of {0} is approved.",
                SupplierMilestone.Rejected => "The KYC application of {0} was rejected.",
                SupplierMilestone.BankPending => "{0} has given its bank details.",
                SupplierMilestone.BankVerified => "The bank details of {0} are verified.",
                SupplierMilestone.BankRejected =>
                    "The bank details of {0} could not be verified, and were rejected. Do not pay into them.",
                _ => null,
            },
            _ => null,
        };

    private static string? ForBoth(RelationshipEvent step, Relationship pair) =>
        step switch
        {
            RelationshipActivated or RelationshipReinstated => "Your relationship with {0} is active.",
            RelationshipSuspended => "Your relationship with {0} is suspended.",
            RelationshipTerminated when pair.SupplierId is not null => "Your relationship with {0} has ended.",
            MessageSent => "{0} has sent you a message.",
            _ => null,
        };
}
