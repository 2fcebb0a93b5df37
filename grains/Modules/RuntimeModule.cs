using ActorPlatform.Grains.Documents;
using ActorPlatform.Grains.Notifications;
using Microsoft.Extensions.DependencyInjection;

namespace ActorPlatform.Grains.Modules;

/// <summary>The commit, the outbox, secrets, files and mail.</summary>
public static class RuntimeModule
{
    public static IServiceCollection AddRuntime(this IServiceCollection services) =>
        services
            .AddSingleton<DocumentStore>()
            .AddSingleton<Hasher>()
            .AddSweeper<Mail>()
            .AddSweeper<IdempotencyRecord>();
}
