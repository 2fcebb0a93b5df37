using ActorPlatform.Grains.Compliance;
using Microsoft.Extensions.DependencyInjection;

namespace ActorPlatform.Grains.Modules;

/// <summary>A co-operative bank's setup and its compliance registry.</summary>
public static class CooperativeBanksModule
{
    public static IServiceCollection AddCooperativeBanks(this IServiceCollection services) =>
        services.AddSweeper<Registry>().AddNotifications<ComplianceNotifications>();
}
