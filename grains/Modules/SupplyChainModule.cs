using ActorPlatform.Grains.Agreements;
using ActorPlatform.Grains.BankAccounts;
using ActorPlatform.Grains.Facilities;
using ActorPlatform.Grains.Invoices;
using ActorPlatform.Grains.Relationships;
using Microsoft.Extensions.DependencyInjection;

namespace ActorPlatform.Grains.Modules;

/// <summary>Buyers and suppliers, with their bank details, agreements, facilities and invoices.</summary>
public static class SupplyChainModule
{
    public static IServiceCollection AddSupplyChain(this IServiceCollection services) =>
        services
            .AddSweeper<Agreement>()
            .AddSweeper<Invoice>()
            .AddFollowUp<AgreementFollowUps>()
            .AddFollowUp<InvoiceFollowUps>()
            .AddFollowUp<RelationshipFollowUps>()
            .AddNotifications<AgreementNotifications>()
            .AddNotifications<BankAccountNotifications>()
            .AddNotifications<FacilityNotifications>()
            .AddNotifications<InvoiceNotifications>()
            .AddNotifications<RelationshipNotifications>()
            .AddNotifications<SupplierInvitationNotifications>()
            .AddCounters<TradeCounters>();
}
